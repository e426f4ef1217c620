#pragma once

#include "decompose/spr_tree.hpp"
#include "search/odometer.hpp"

namespace trinet::core {

/// The planar rotations of a graph without loops, one for each run of an odometer.
class Embeddings {
 public:
  /// The graph must be planar, and must outlive this object. `twins` is empty, or as `first_twins` gives it.
  Embeddings(const Graph& graph, const Stop& stop, const std::vector<Vertex>& twins = {});

  /// Every rotation comes up once, except that some are left out in favour of the mirror image of the whole graph, or
  /// of one in which twins have swapped places.
  [[nodiscard]] Rotation pick(Odometer& odometer) const;

  /// How many `pick` gives. It may be infinite.
  [[nodiscard]] double count() const;

 private:
  void note_twins(const std::vector<Vertex>& twins);

  const Graph& graph_;
  SprForest forest_;
  Rotation skeletons_;
  // Pieces of one kind hold twins, so their order does not matter. kNone is like no other.
  std::vector<int> kind_of_path_;  // for each skeleton edge, if it stands for a vertex of degree 2 in a parallel node
  std::vector<int> kind_of_leaf_;  // for each dart, if it leads to a vertex of degree 1
  double orders_of_twins_ = 1;
};

}  // namespace trinet::core
