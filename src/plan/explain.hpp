#pragma once

#include "poset/dag.hpp"
#include "runtime/context.hpp"

#include <string>

namespace linexact {

/// The plan that count_order would follow, in words.
[[nodiscard]] std::string explain_order(const Dag& dag, Context& context);

}  // namespace linexact
