// The dynamic programme over ideals (down-sets), level by level:
//
//     F(empty) = 1,   F(I) = sum of F(I - v) over the maximal v of I,   e(P) = F(P).
//
// The recurrence is classical; see De Loof, De Meyer and De Baets, "Exploiting the lattice of ideals representation of
// a poset" (2006). Ours are the bit columns that hold a level (level.hpp) and the matching of moves by rank
// (moves.hpp).
//
// Time: one addition for each pair (I, v). Memory: two levels, at a number and a bit for each element in play for
// each ideal. It uses no symmetry and goes upwards only, so a poset and its dual are different computations.
#pragma once

#include "engines/table.hpp"

namespace linexact::ideals {

[[nodiscard]] Forecast forecast(const Dag& covers, double effort, Context& context);
[[nodiscard]] Integer count(const Dag& covers, Context& context);

}  // namespace linexact::ideals
