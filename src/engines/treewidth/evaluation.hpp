// Running a program at every argument, on all threads and processes.
#pragma once

#include "engines/engine.hpp"
#include "engines/treewidth/points.hpp"

namespace linexact::treewidth {

/// Short enough for 64 products to be added before they are reduced.
inline constexpr unsigned prime_bits = 29;

/// The n-th difference of the order polynomial. `cost` is the program's estimate.
[[nodiscard]] Integer evaluate(const Program& program, const Arguments& arguments, const Forecast& cost,
                               std::size_t bits, Context& context);

}  // namespace linexact::treewidth
