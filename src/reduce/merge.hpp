#pragma once

#include "reduce/module_tree.hpp"
#include "runtime/context.hpp"

namespace linexact {

/// Merges twins, and pairs that are each other's only upper and only lower, until none is left, and records each
/// merge in `tree`. Takes near-linear time however deep the nesting. The covers of a series-parallel order shrink to
/// one vertex; implied arcs can hide a merge, but never cause a wrong one.
[[nodiscard]] Contracted merge_neighbours(const Contracted& order, ModuleTree& tree, Context& context);

}  // namespace linexact
