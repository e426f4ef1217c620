#include "search/embeddings.hpp"

#include <utility>

#include "graph/planarity.hpp"

namespace trinet::core {
namespace {

// Merges the rings of the blocks at a vertex. The result is planar exactly if no two rings alternate, so it is a word
// of nested brackets: at each step either the innermost open ring goes on, or another opens at any of its darts.
void nest_rings(Vertex vertex, std::vector<std::vector<Dart>> rings, Rotation& rotation, Odometer& odometer) {
  std::vector<Dart> waiting;  // the darts still to come of the open rings, the next one last
  const auto open = [&](int ring, int start) {
    const std::vector<Dart> darts = std::move(rings[ring]);
    rings.erase(rings.begin() + ring);
    rotation.append(vertex, darts[start]);
    for (int i = size_of(darts) - 1; i > 0; --i) waiting.push_back(darts[(start + i) % size_of(darts)]);
  };
  open(0, 0);
  while (!rings.empty() || !waiting.empty()) {
    const int ring = odometer.pick(size_of(rings) + (waiting.empty() ? 0 : 1));
    if (ring < size_of(rings)) {
      open(ring, odometer.pick(size_of(rings[ring])));
    } else {
      rotation.append(vertex, waiting.back());
      waiting.pop_back();
    }
  }
}

}  // namespace

Embeddings::Embeddings(const Graph& graph, const Stop& stop)
    : graph_(graph), forest_(spr_forest(graph, stop)), skeletons_(embed(forest_.skeletons, stop).rotation) {}

double Embeddings::count() const {
  double count = 1;
  int rigid_nodes = 0;
  for (const SprForest::Node& node : forest_.nodes) {
    if (node.kind == NodeKind::rigid && ++rigid_nodes > 1) count *= 2;
    for (int i = 2; node.kind == NodeKind::parallel && i < node.end_edge - node.first_edge; ++i) count *= i;
  }
  // At a vertex of degree d with b blocks, each block starts at any of its darts, and they nest in (d - 1)! / (d - b +
  // 1)! ways.
  const Groups darts(graph_.vertex_count, forest_.skeletons.dart_count(), [&](Dart dart) {
    return forest_.is_virtual(edge_of(dart)) ? kNone : forest_.original[forest_.skeletons.tail[dart]];
  });
  std::vector<int> degree_in(forest_.block_count, 0);
  const auto degree_in_block = [&](Dart dart) -> int& {
    return degree_in[forest_.nodes[forest_.node_of_edge(edge_of(dart))].block];
  };
  for (Vertex vertex = 0; vertex < graph_.vertex_count; ++vertex) {
    for (const Dart dart : darts[vertex]) ++degree_in_block(dart);
    int blocks = 0;
    double ways = 1;
    for (const Dart dart : darts[vertex]) {
      if (degree_in_block(dart) == 0) continue;
      ways *= std::exchange(degree_in_block(dart), 0);
      if (++blocks > 2) ways *= size_of(darts[vertex]) - blocks + 2;
    }
    if (blocks > 1) count *= ways;
  }
  return count;
}

Rotation Embeddings::pick(Odometer& odometer) const {
  Rotation skeletons = skeletons_;
  bool first_rigid = true;
  for (int number = 0; number < size_of(forest_.nodes); ++number) {
    const SprForest::Node& node = forest_.nodes[number];
    if (node.kind == NodeKind::rigid && !std::exchange(first_rigid, false) && odometer.pick(2) == 1) {
      forest_.mirror(number, skeletons);
    } else if (node.kind == NodeKind::parallel) {
      std::vector<EdgeId> edges = indices(node.end_edge - node.first_edge);
      for (EdgeId& edge : edges) edge += node.first_edge;
      odometer.permute(std::span(edges).subspan(1));
      forest_.order_parallel(edges, skeletons);
    }
  }
  const Rotation glued = forest_.glue(graph_, skeletons);
  std::vector<std::vector<std::vector<Dart>>> rings(graph_.vertex_count);
  std::vector<bool> seen(graph_.dart_count());
  for (Dart start = 0; start < graph_.dart_count(); ++start) {
    if (seen[start]) continue;
    std::vector<Dart>& ring = rings[graph_.tail[start]].emplace_back();
    for (const Dart dart : glued.ring(start)) {
      seen[dart] = true;
      ring.push_back(dart);
    }
  }
  Rotation rotation(graph_.vertex_count, graph_.dart_count());
  for (Vertex vertex = 0; vertex < graph_.vertex_count; ++vertex) {
    if (!rings[vertex].empty()) nest_rings(vertex, std::move(rings[vertex]), rotation, odometer);
  }
  return rotation;
}

}  // namespace trinet::core
