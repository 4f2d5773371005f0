// Finding the symmetries of an order, with nauty (McKay and Piperno, "Practical graph isomorphism, II", 2014).
#pragma once

#include "poset/dag.hpp"
#include "runtime/context.hpp"

namespace linexact::orbits {

using Permutation = std::vector<Vertex>;

/// A rising chain of groups of automorphisms. Each is the stabiliser of a point in the next.
struct Symmetry {
    struct Link {
        Vertex point;
        /// The size of the point's orbit, and so how many times larger this group is than the last.
        std::size_t index;
        /// This many of the first generators generate the group.
        std::size_t generators;
    };
    std::vector<Link> chain;
    std::vector<Permutation> generators;
    /// An isomorphism onto the order upside down. Empty if none was found.
    Permutation reversal;
};

/// A few passes over the arcs that prove most orders to have no automorphism but the identity.
[[nodiscard]] bool is_plainly_rigid(const Dag& covers, Context& context);

/// The chain ends before a group would be too large to list. A search that takes more than about `effort` seconds,
/// by a count of its steps, gives what it has found so far. Every map is checked against the arcs.
[[nodiscard]] Symmetry find_symmetry(const Dag& covers, double effort, Context& context);

}  // namespace linexact::orbits
