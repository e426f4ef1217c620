#pragma once

#include <vector>

#include "graph/problem.hpp"

namespace trinet::core {

/// *Twins* are terminals whose edges of G, and whose new edges, go to the same vertices with the same weights. Swapping
/// the names of two turns a drawing into another of the same cost. Returns for each vertex the first of its twins,
/// which may be itself.
[[nodiscard]] std::vector<Vertex> first_twins(const Problem& problem);

}  // namespace trinet::core
