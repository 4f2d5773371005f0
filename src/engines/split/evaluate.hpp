// Working out all polynomials, level by level from the bottom.
#pragma once

#include "engines/split/schedule.hpp"
#include "engines/split/values.hpp"

namespace linexact::split {

/// Reports a fraction that runs from one end of `progress` to the other.
void evaluate(const Graph& graph, const Schedule& schedule, const Factors& factors, const Moduli& moduli,
              Values& values, std::pair<double, double> progress, Context& context);

/// The count of a poset of this size modulo one of the primes, from its evaluated roots.
[[nodiscard]] Word count_modulo(const Graph& graph, const Factors& factors, const Values& values, const Moduli& moduli,
                                std::size_t lane, std::size_t size);

}  // namespace linexact::split
