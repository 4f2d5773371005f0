// The ideal DP for tiny posets, with a machine word for every subset and nothing to set up.
//
// F(empty) = 1, and F(I + v) gains F(I) for each v that keeps I an ideal. Costs 2^n words and n steps an ideal.
#pragma once

#include "engines/engine.hpp"

namespace linexact::subsets {

inline constexpr Vertex most_elements = 12;

/// Implied arcs do no harm here.
[[nodiscard]] Integer count(const Dag& dag, Context& context);

}  // namespace linexact::subsets
