#include "solve/run.hpp"

#include <algorithm>
#include <stdexcept>
#include <thread>

#include "drawing/make_room.hpp"
#include "verify/drawn_map.hpp"

namespace trinet::core {

void check_options(double time_limit, int threads) {
  if (!(time_limit >= 0)) throw InputError("the time limit must be a number that is not negative");
  if (threads < 1) throw InputError("the number of threads must be at least 1");
}

int usable_threads(int wanted) {
  return std::min(wanted, std::max(2, static_cast<int>(std::thread::hardware_concurrency())));
}

double time_to_finish(double start, int edge_count) { return std::min((now() - start) / 2, 1e-6 * edge_count); }

void append_rotation(const Rotation& rotation, std::span<const Vertex> vertices, std::span<const EdgeId> edges,
                     RotationSystem& whole) {
  std::vector<EdgeId> ring;
  for (Vertex vertex = 0; vertex < size_of(vertices); ++vertex) {
    ring.clear();
    for (const Dart dart : rotation.around(vertex)) ring.push_back(edges[edge_of(dart)]);
    whole[vertices[vertex]].insert(whole[vertices[vertex]].end(), ring.begin(), ring.end());
  }
}

Solution verified(const Instance& instance, Solution solution, Rules rules, double start) {
  constexpr int kMostToLookAt = 50'000;
  if (solution.has_drawing() && !instance.rotation && instance.edge_count() <= kMostToLookAt)
    make_room(instance, solution);
  if (const auto fault = solution.has_drawing() ? drawing_fault(instance, solution, rules) : std::nullopt) {
    throw std::logic_error("trinet has a bug: its own solution fails verification: " + *fault);
  }
  solution.seconds = now() - start;
  return solution;
}

int Tally::add_part() {
  parts_.emplace_back();
  ++undrawn_;
  return size_of(parts_) - 1;
}

void Tally::update(int part, Cost lower, Cost upper) {
  if (!on_progress_ || lower == kInfinite) return;
  const std::lock_guard lock(mutex_);
  Progress& known = parts_[part];
  lower_ += lower - known.lower_bound;
  known.lower_bound = lower;
  if (upper != kInfinite) {
    if (!known.cost) --undrawn_;
    upper_ += upper - known.cost.value_or(0);
    known.cost = upper;
  }
  on_progress_({lower_, undrawn_ == 0 ? std::optional(upper_) : std::nullopt});
}

}  // namespace trinet::core
