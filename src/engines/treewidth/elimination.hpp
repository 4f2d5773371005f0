// Greedy orders in which to sum the elements out.
#pragma once

#include "engines/engine.hpp"

namespace linexact::treewidth {

struct Elimination {
    /// Incomplete if the width passed its limit.
    std::vector<Vertex> order;
    /// The most neighbours that an element had when its turn came.
    std::size_t width = 0;
};

/// Attempt 0 takes an element of least degree each time, which is best for treewidth 2. Later attempts break ties at
/// random, and most go by the number of pairs of neighbours that are not joined yet.
[[nodiscard]] Elimination eliminate(const Dag& covers, std::uint64_t attempt, std::size_t widest, Context& context);

}  // namespace linexact::treewidth
