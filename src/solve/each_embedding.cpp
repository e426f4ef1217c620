// Each embedding first gets a short search, which rules most of them out and gives the others a bound. Then the one
// with the least bound is taken again and again, and each time its gap is halved. So the bound of the whole rises
// early, and the best embeddings come first.

#include "solve/each_embedding.hpp"

#include <algorithm>
#include <chrono>
#include <thread>
#include <utility>

#include "heuristic/local_search.hpp"
#include "rigid/search.hpp"

namespace trinet::core {
namespace {

constexpr double kFirstTicks = 4e6;  // for all the first searches together
constexpr int kMostHalvings = 4;
constexpr double kFewEmbeddings = 8;

}  // namespace

EachEmbedding::EachEmbedding(const Problem& problem, Incumbent& incumbent, const Stop& stop)
    : graph_(problem.graph),
      insert_(problem.insert),
      incumbent_(incumbent),
      embeddings_(std::in_place, problem.graph, stop),
      count_(embeddings_->count()) {}

EachEmbedding::EachEmbedding(const Plane& plane, const NewEdges& insert, Incumbent& incumbent)
    : graph_(plane.graph), insert_(insert), incumbent_(incumbent), has_listed_all_(true) {
  waiting_.emplace(0, Candidate{{std::shared_ptr<const Plane>(), &plane}});  // it owns nothing
}

void EachEmbedding::draw_shortest() {
  Candidate& only = waiting_.begin()->second;
  only.signatures = std::make_unique<SignatureBound>(*only.plane, insert_, incumbent_, &shared_, Stop());
  only.signatures->draw_shortest();
  incumbent_.raise(only.signatures->lower());
}

double EachEmbedding::ticks() const {
  const double k = size_of(insert_);
  return count_ * (graph_.edge_count() * (4 + k) + k * k * k * k / 4);
}

std::optional<EachEmbedding::Candidate> EachEmbedding::take() {
  const std::lock_guard lock(mutex_);
  Candidate candidate;
  if (!has_listed_all_) {
    candidate.plane = std::make_shared<Plane>(graph_, embeddings_->pick(odometer_));
    taken_.insert(0);
    has_listed_all_ = !odometer_.advance();
  } else if (!waiting_.empty()) {
    taken_.insert(waiting_.begin()->first);
    candidate = std::move(waiting_.extract(waiting_.begin()).mapped());
  } else {
    return std::nullopt;
  }
  return candidate;
}

void EachEmbedding::give_back(Candidate candidate, Cost bound_when_taken) {
  if (count_ > kFewEmbeddings) candidate.signatures.reset();
  const std::lock_guard lock(mutex_);
  if (const Cost bound = candidate.bound; bound < incumbent_.upper()) waiting_.emplace(bound, std::move(candidate));
  taken_.erase(taken_.find(bound_when_taken));
  if (!has_listed_all_) return;
  const Cost least =
      std::min(waiting_.empty() ? kInfinite : waiting_.begin()->first, taken_.empty() ? kInfinite : *taken_.begin());
  incumbent_.raise(least);
}

void EachEmbedding::examine(Candidate& candidate, const Stop& stop) {
  if (candidate.bound >= incumbent_.upper()) return;
  const Plane& plane = *candidate.plane;
  stop.tick(plane.graph.dart_count());
  if (!candidate.signatures)
    candidate.signatures = std::make_unique<SignatureBound>(plane, insert_, incumbent_, &shared_, stop);
  SignatureBound& signatures = *candidate.signatures;
  const int visit = candidate.visits++;
  const Cost gap = incumbent_.upper() - candidate.bound;
  if (visit == 0) {
    signatures.raise(kInfinite, static_cast<std::int64_t>(kFirstTicks / count_), stop);
  } else {
    signatures.raise(visit > kMostHalvings || gap <= 5 ? kInfinite : candidate.bound + gap / 2, kEndless, stop);
  }
  candidate.bound = std::max(candidate.bound, signatures.lower());
  if (signatures.is_attained() && candidate.bound < incumbent_.upper())
    LocalSearch(plane, insert_, true, incumbent_, 0).polish(signatures.plan(), stop);
  if (visit == 0 || !signatures.is_attained()) return;
  Incumbent own = Incumbent::restricted(incumbent_);
  own.raise(candidate.bound);
  if (!own.closed()) solve_by_homotopy(plane, insert_, own, stop);
  candidate.bound = std::max(candidate.bound, own.lower());
}

void EachEmbedding::work(const Stop& stop) {
  while (!incumbent_.closed()) {
    stop.check();
    if (std::optional<Candidate> candidate = take()) {
      const Cost bound = candidate->bound;
      try {
        examine(*candidate, stop);
      } catch (...) {
        if (candidate->signatures) candidate->bound = std::max(candidate->bound, candidate->signatures->lower());
        candidate->signatures.reset();  // it cannot go on
        give_back(std::move(*candidate), bound);
        throw;
      }
      give_back(std::move(*candidate), bound);
    } else if (!shared_.help(stop)) {
      std::this_thread::sleep_for(std::chrono::microseconds(100));
    }
  }
}

}  // namespace trinet::core
