// Oka's deadline algorithm as the paper states it: decoded profiles, and a map from states to integers.
#pragma once

#include "engines/deadline/profiles.hpp"

namespace linexact::test {

/// The extensions of one pattern. Adds the states that it visits to `states`.
Integer plain_pattern_count(const deadline::Core& core, const deadline::Pattern& pattern, std::uint64_t& states);

/// Turns the order upside down if that makes the upper core the smaller one.
Integer plain_deadline_count(const Dag& dag);

}  // namespace linexact::test
