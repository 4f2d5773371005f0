#pragma once

#include "poset/dag.hpp"
#include "runtime/context.hpp"

namespace linexact {

/// A number of bits that the count is proved to fit in. Dropping relations only adds extensions, so it is the least
/// count among a few forests inside the order, by the hook formula in integer arithmetic.
[[nodiscard]] std::size_t count_bits_bound(const Dag& dag, Context& context);

}  // namespace linexact
