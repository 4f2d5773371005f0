// Posets for tests. All come as covers; the random ones are numbered by a random extension.
#pragma once

#include "arithmetic/random.hpp"
#include "poset/dag.hpp"

#include <array>
#include <functional>
#include <vector>

namespace linexact::test {

/// Sizes on both sides of one and two machine words.
inline constexpr std::array<Vertex, 5> word_boundaries{63, 64, 65, 128, 129};

/// Any acyclic arcs, renumbered so that they go upwards.
Dag sorted(std::size_t size, const std::vector<Arc>& arcs);
/// The covers of those.
Dag order_of(std::size_t size, const std::vector<Arc>& arcs);
/// The same order under another numbering.
Dag shuffled(const Dag& dag, Random& random);
std::vector<Vertex> random_permutation(std::size_t size, Random& random);

Dag chain(Vertex size);
Dag antichain(Vertex size);
Dag fence(Vertex size);
/// A product of chains of these lengths.
Dag box(const std::vector<Vertex>& sides);
Dag boolean_lattice(Vertex atoms);
Dag side_by_side(const Dag& left, const Dag& right);
Dag stacked(const Dag& bottom, const Dag& top);

/// Each pair i < j is related with this chance.
Dag random_order(Vertex size, double chance, Random& random);
/// Likewise, but elements more than `band` places apart are always ordered: few ideals at any size.
Dag random_banded(Vertex size, Vertex band, double chance, Random& random);
Dag random_bipartite(Vertex lowers, Vertex uppers, double chance, Random& random);
/// An antichain between lower and upper elements, each relation to it with chance 1/2.
Dag random_wide(Vertex lowers, Vertex middle, Vertex uppers, Random& random);
/// The cover graph is a tree, with arcs in any direction.
Dag random_tree(Vertex size, Random& random);

/// Every naturally labelled poset of this size: 1, 2, 7, 40, 357, 4824, 96428 of them for sizes 1 to 7.
void for_each_poset(Vertex size, const std::function<void(const Dag&)>& visit);

}  // namespace linexact::test
