// The paper's own way to list patterns: decode every profile. It is the reference for the search in bundles.hpp,
// which finds the same patterns in time that follows their number.
#pragma once

#include "engines/deadline/core.hpp"

#include <functional>

namespace linexact::deadline {

/// The deadline of each member, or no_vertex for one with nothing above it.
using Pattern = std::vector<Vertex>;

/// The arcs of the order, and those that put each deadline before everything else above its member.
[[nodiscard]] std::vector<Arc> arcs_under(const Core& core, const Pattern& pattern);

/// Visits each pattern that makes no cycle, once.
void decode_profiles(const Core& core, Context& context, const std::function<void(const Pattern&)>& visit);

}  // namespace linexact::deadline
