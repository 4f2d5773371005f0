// Cutting a poset into pieces. For a module M, e(P) = e(M) e(P with M made a chain). So e(P) is a product over the
// module tree: 1 for a series node, a multinomial for a parallel node, and the count of a piece for a prime node.
#pragma once

#include "reduce/module_tree.hpp"
#include "runtime/context.hpp"

#include <linexact/integer.hpp>

namespace linexact {

/// Implied arcs are fine. The quotients in the result are covers.
[[nodiscard]] ModuleTree decompose(const Dag& dag, Context& context);

/// The product of the multinomials of all parallel nodes. On a rooted forest this is the hook formula.
[[nodiscard]] Integer count_interleavings(const ModuleTree& tree, Context& context);

}  // namespace linexact
