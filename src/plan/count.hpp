#pragma once

#include "engines/engine.hpp"

namespace linexact {

/// The count of any order, implied arcs and all, by the algorithm that the options name. Sets the engine, the
/// direction and the processes of `statistics`.
[[nodiscard]] Integer count_order(const Dag& dag, Context& context, Statistics& statistics);

[[nodiscard]] inline Integer count_order(const Dag& dag, Context& context) {
    Statistics unused;
    return count_order(dag, context, unused);
}

}  // namespace linexact
