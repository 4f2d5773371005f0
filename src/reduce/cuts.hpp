// The two ways in which an order can fall apart, found on its covers in linear time.
#pragma once

#include "poset/dag.hpp"

namespace linexact {

/// Each part in rising order, and the parts by their first vertex.
using Partition = std::vector<std::vector<Vertex>>;

[[nodiscard]] Partition connected_parts(const Dag& dag);

/// As many parts as possible, each wholly below the next.
[[nodiscard]] Partition stacked_parts(const Dag& covers);

}  // namespace linexact
