// Arithmetic modulo several primes at once, a prime under 2^31 in each 32-bit lane of a vector.
#pragma once

#include "arithmetic/lanes.hpp"

#include <algorithm>
#include <cstdint>
#include <cstring>

namespace linexact {

[[nodiscard]] constexpr std::size_t lane_count(VectorPath path) { return std::size_t{4} << static_cast<int>(path); }

/// For forecasts, which may not ask the processor: the time for so many primes, relative to that for eight.
[[nodiscard]] constexpr double relative_lane_cost(std::size_t primes) {
    const std::size_t passes = (primes + 15) / 16;
    return primes <= 8 ? 1 : 1.5 * static_cast<double>(passes);
}

/// The inverse modulo 2^32, of a number or of each lane. Newton's iteration doubles the three bits in which an odd
/// number is its own inverse.
template <class Number>
void invert_odd(Number& inverse, const Number& odd) {
    inverse = odd;
    for (int round = 0; round < 4; ++round) inverse *= 2 - odd * inverse;
}

template <VectorPath Path>
class PrimeLanes {
    using Wide = Lanes<lane_count(Path) / 2>;
    using Narrow = typename Wide::Halves;

public:
    /// A residue for each prime. An aligned array of std::uint32_t may be read as an array of these.
    struct __attribute__((may_alias, aligned(sizeof(Narrow)))) Value {
        Narrow lanes;
    };

    explicit PrimeLanes(const std::uint32_t* primes) {
        std::memcpy(&primes_, primes, sizeof primes_);
        invert_odd(inverses_, primes_);
        odd_primes_ = in_pairs(primes_).high_halves();
        odd_inverses_ = in_pairs(inverses_).high_halves();
    }

    /// sum += term
    void add(Value& sum, const Value& term) const {
        Narrow total = sum.lanes + term.lanes;
        lower_to(total, total - primes_);
        sum.lanes = total;
    }

    /// difference -= term
    void subtract(Value& difference, const Value& term) const {
        Narrow rest = difference.lanes - term.lanes;
        lower_to(rest, rest + primes_);
        difference.lanes = rest;
    }

    /// sum += a[0] b[0] + a[stride] b[1] + ..., each product as in multiply(). The shorter the primes, the more
    /// products share one reduction. `one` is the factor for 1.
    template <unsigned PrimeBits>
    void add_products(Value& sum, const Value* a, std::size_t stride, const Value* b, std::size_t length,
                      const Value& one) const {
        constexpr std::size_t most_products = std::size_t{1} << (64 - 2 * PrimeBits);
        for (std::size_t index = 0; index < length;) {
            Wide even;
            Wide odd;
            for (const std::size_t end = std::min(length, index + most_products); index < end; ++index) {
                const Wide left = in_pairs(a[index * stride].lanes);
                const Wide right = in_pairs(b[index].lanes);
                even = even + multiply_low_halves(left, right);
                odd = odd + multiply_low_halves(left.high_halves(), right.high_halves());
            }
            Value total;
            reduce(total, folded(even, in_pairs(one.lanes)), folded(odd, in_pairs(one.lanes).high_halves()));
            add(sum, total);
        }
    }

    /// A factor stands for a number times 2^32 (Montgomery 1985). The product of two factors is a factor.
    void multiply(Value& product, const Value& factor) const {
        const Wide left = in_pairs(product.lanes);
        const Wide right = in_pairs(factor.lanes);
        reduce(product, multiply_low_halves(left, right), multiply_low_halves(left.high_halves(), right.high_halves()));
    }

private:
    // Bare vectors go by reference, because a function compiled for another path would pass them in other registers.
    static Wide in_pairs(const Narrow& lanes) { return Wide((typename Wide::Raw)lanes); }
    static void lower_to(Narrow& a, const Narrow& b) { a = (Narrow)least_halves(in_pairs(a), in_pairs(b)).raw; }

    /// Brings any 64-bit number under p * 2^32.
    static Wide folded(const Wide& number, const Wide& two_to_32) {
        return multiply_low_halves(number.high_halves(), two_to_32) + number.low_halves();
    }

    /// Subtracts the multiple of p that leaves zero in the low halves, and a number between -p and p in the high.
    static Wide without_low_halves(const Wide& number, const Wide& primes, const Wide& inverses) {
        return number - multiply_low_halves(multiply_low_halves(number, inverses), primes);
    }

    /// Divides by 2^32 the numbers of the even and the odd lanes, which are under p * 2^32.
    void reduce(Value& result, const Wide& even, const Wide& odd) const {
        const Wide both = without_low_halves(even, in_pairs(primes_), in_pairs(inverses_)).high_halves() |
                          without_low_halves(odd, odd_primes_, odd_inverses_);
        auto residues = (Narrow)both.raw;
        lower_to(residues, residues + primes_);
        result.lanes = residues;
    }

    alignas(sizeof(Narrow)) Narrow primes_;
    Narrow inverses_;
    Wide odd_primes_;
    Wide odd_inverses_;
};

}  // namespace linexact
