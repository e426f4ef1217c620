#include "search/embeddings.hpp"

#include <gtest/gtest.h>

#include <set>

#include "support/generate.hpp"

namespace trinet::testing {
namespace {

using namespace core;

TEST(Embeddings, AreAllPlanarRotationsUpToMirroring) {
  for (int seed = 0; seed < rounds(400); ++seed) {
    Random random(seed);
    const Graph graph = random_plane(random, {.edges = 3 + random.below(6), .stacking_share = 30}).graph;
    const Groups darts = darts_by_vertex(graph);
    double rotations = 1;
    for (Vertex vertex = 0; vertex < graph.vertex_count; ++vertex) {
      for (int i = 1; i < size_of(darts[vertex]); ++i) rotations *= i;
    }
    if (rotations > 20'000) continue;
    std::set<std::vector<Dart>> planar;
    Odometer odometer;
    do {
      Rotation rotation(graph.vertex_count, graph.dart_count());
      for (Vertex vertex = 0; vertex < graph.vertex_count; ++vertex) {
        std::vector<Dart> ring(darts[vertex].begin(), darts[vertex].end());
        odometer.permute(std::span(ring).subspan(1));
        for (const Dart dart : ring) rotation.append(vertex, dart);
      }
      if (Plane(graph, rotation).has_genus_zero()) planar.insert(rotation.next);
    } while (odometer.advance());

    const Embeddings embeddings(graph, {});
    std::set<std::vector<Dart>> listed;
    int picked = 0;
    do {
      const Rotation rotation = embeddings.pick(odometer);
      ++picked;
      listed.insert({rotation.next, rotation.previous});
    } while (odometer.advance());
    ASSERT_EQ(listed, planar) << "seed " << seed;
    ASSERT_EQ(embeddings.count(), picked) << "seed " << seed;
  }
}

}  // namespace
}  // namespace trinet::testing
