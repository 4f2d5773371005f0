// What one pass up the arcs can tell.
#pragma once

#include "poset/dag.hpp"

#include <span>
#include <vector>

namespace linexact {

/// For each vertex, the number of arcs on the longest path up to it.
[[nodiscard]] std::vector<Vertex> heights(const Dag& dag);

/// How many vertices have each height. Each such layer is an antichain.
[[nodiscard]] std::vector<Vertex> layer_sizes(const Dag& dag);

/// Marks the seeds and all that lies above them.
[[nodiscard]] std::vector<bool> up_set(const Dag& dag, std::span<const Vertex> seeds);

}  // namespace linexact
