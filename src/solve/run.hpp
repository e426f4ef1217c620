#pragma once

// What `solve` and `planarize` have in common.

#include <functional>
#include <mutex>
#include <new>
#include <span>
#include <vector>

#include "graph/plane.hpp"
#include "graph/stop.hpp"
#include "trinet/solve.hpp"
#include "trinet/verify.hpp"

namespace trinet::core {

/// Throws InputError.
void check_options(double time_limit, int threads);

[[nodiscard]] int usable_threads(int wanted);

/// Lifting and verifying come after the search, and take a few passes over the graph, as the work since `start` did.
[[nodiscard]] double time_to_finish(double start, int edge_count);

/// Puts the drawing of a subgraph into a corner at each of its vertices. `vertices` and `edges` give their numbers.
void append_rotation(const Rotation& rotation, std::span<const Vertex> vertices, std::span<const EdgeId> edges,
                     RotationSystem& whole);

/// Tidies and checks the drawing, if there is one, and notes the time since `start`. The instance must be valid.
[[nodiscard]] Solution verified(const Instance& instance, Solution solution, Rules rules, double start);

template <class Work>
void until_stopped(Work work) {
  try {
    work();
  } catch (const Stopped&) {
    return;  // what it found is published already
  } catch (const std::bad_alloc&) {
    return;
  }
}

/// Adds up the bounds and costs of the parts of an instance for the caller.
class Tally {
 public:
  explicit Tally(std::function<void(const Progress&)> on_progress) : on_progress_(std::move(on_progress)) {}

  int add_part();
  void update(int part, Cost lower, Cost upper);

 private:
  std::function<void(const Progress&)> on_progress_;
  std::mutex mutex_;
  std::vector<Progress> parts_;
  int undrawn_ = 0;
  Cost lower_ = 0;
  Cost upper_ = 0;
};

}  // namespace trinet::core
