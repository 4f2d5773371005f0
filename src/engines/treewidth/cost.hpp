#pragma once

#include "engines/engine.hpp"
#include "engines/treewidth/program.hpp"

namespace linexact::treewidth {

/// For all k together and one vector of eight primes, when an element has up to `values` values.
[[nodiscard]] Forecast estimate(const Program& program, double values);

}  // namespace linexact::treewidth
