#pragma once

#include "poset/dag.hpp"
#include "runtime/context.hpp"

namespace linexact {

/// The same order without implied arcs. Takes linear memory; the time is linear for forests and graded orders, and
/// otherwise follows how far apart the ends of arcs are, up to size * arcs / 256.
[[nodiscard]] Dag covers(const Dag& dag, Context& context);

}  // namespace linexact
