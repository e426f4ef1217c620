#pragma once

#include "decompose/spr_tree.hpp"
#include "search/odometer.hpp"

namespace trinet::core {

/// The planar rotations of a graph without loops, one for each run of an odometer.
class Embeddings {
 public:
  /// The graph must be planar, and must outlive this object.
  Embeddings(const Graph& graph, const Stop& stop);

  /// Every rotation comes up once, except that some are left out in favour of the mirror image of the whole graph.
  [[nodiscard]] Rotation pick(Odometer& odometer) const;

  /// How many `pick` gives. It may be infinite.
  [[nodiscard]] double count() const;

 private:
  const Graph& graph_;
  SprForest forest_;
  Rotation skeletons_;
};

}  // namespace trinet::core
