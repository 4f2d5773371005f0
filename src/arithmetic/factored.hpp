#pragma once

#include "runtime/context.hpp"

#include <linexact/integer.hpp>

#include <cstdint>
#include <vector>

namespace linexact {

/// A product of powers of small numbers and their factorials. It cancels prime by prime, so a million factors cost
/// little more than multiplying out the result.
class Factored {
public:
    void multiply_by_factorial(std::size_t number, std::int64_t exponent);
    void multiply_by(std::size_t number, std::int64_t exponent);
    /// The product must be an integer.
    [[nodiscard]] Integer value(Context& context) const;

private:
    std::vector<std::int64_t> factorial_exponents_;
};

/// Multiplies in pairs, so that the large factors meet last.
[[nodiscard]] Integer product_of(std::vector<Integer> factors, Context& context);

}  // namespace linexact
