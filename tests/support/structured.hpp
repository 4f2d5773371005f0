// Posets with the structure that the reductions and the special engines look for, and near misses of them.
#pragma once

#include "arithmetic/random.hpp"
#include "poset/dag.hpp"

namespace linexact::test {

/// Puts parts[v] in the place of each vertex v.
Dag substitute(const Dag& frame, const std::vector<Dag>& parts);
/// Modules within modules, over random frames of up to `largest_frame` vertices: 2 gives series-parallel posets.
Dag random_nested(Vertex size, Vertex largest_frame, Random& random);
/// Every element but 0 is covered by a random earlier one, at most `reach` places back.
Dag random_rooted_tree(Vertex size, Vertex reach, Random& random);
/// Glues small random connected posets onto `centre`, one element each, until there are at least `size`.
Dag with_hanging_blocks(const Dag& centre, Vertex size, Random& random);
/// Row r has the columns from inner[r] up to, but not including, outer[r].
Dag skew_shape(const std::vector<Vertex>& outer, const std::vector<Vertex>& inner);
Dag random_connected_shape(Vertex rows, Vertex longest_step, Random& random);
/// One cover less or, if there is room, one relation more.
Dag near_miss(const Dag& dag, Random& random);
/// Adds this many implied relations, where there are any.
Dag with_implied_arcs(const Dag& dag, std::size_t arcs, Random& random);

}  // namespace linexact::test
