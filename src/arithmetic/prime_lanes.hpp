// Arithmetic modulo several primes at once, a prime under 2^31 in each 32-bit lane of a vector.
#pragma once

#include "runtime/vector_path.hpp"

#include <algorithm>
#include <cstdint>
#include <cstring>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace linexact {

[[nodiscard]] constexpr std::size_t lane_count(VectorPath path) { return std::size_t{4} << static_cast<int>(path); }

/// Wider vectors are slower when half of their lanes are idle.
[[nodiscard]] constexpr VectorPath path_for_primes(std::size_t primes, VectorPath best) {
    return primes <= lane_count(VectorPath::avx2) && best == VectorPath::avx512 ? VectorPath::avx2 : best;
}

/// For forecasts, which may not ask the processor: the time for so many primes, relative to that for eight.
[[nodiscard]] constexpr double relative_lane_cost(std::size_t primes) {
    const std::size_t passes = (primes + 15) / 16;
    return primes <= 8 ? 1 : 1.5 * static_cast<double>(passes);
}

/// The form in which PrimeLanes::multiply takes its second factor: value * 2^32 (Montgomery 1985).
[[nodiscard]] constexpr std::uint32_t to_factor(std::uint64_t value, std::uint64_t prime) {
    return static_cast<std::uint32_t>((value << 32) % prime);
}

/// The two steps for which compilers do not find the one instruction. Vectors go by reference, because a function
/// compiled for another path would pass them in other registers.
template <VectorPath Path>
struct LaneSteps {
    using Narrow = std::uint32_t __attribute__((vector_size(16)));
    using Wide = std::uint64_t __attribute__((vector_size(16)));
    static void lower_to(Narrow& a, const Narrow& b) { a = a < b ? a : b; }
    static void multiply_low_halves(Wide& a, const Wide& b) { a = (a & 0xffffffff) * (b & 0xffffffff); }
};

#if defined(__x86_64__)
template <>
struct LaneSteps<VectorPath::avx2> {
    using Narrow = std::uint32_t __attribute__((vector_size(32)));
    using Wide = std::uint64_t __attribute__((vector_size(32)));
    LINEXACT_AVX2 static void lower_to(Narrow& a, const Narrow& b) {
        a = (Narrow)_mm256_min_epu32((__m256i)a, (__m256i)b);
    }
    LINEXACT_AVX2 static void multiply_low_halves(Wide& a, const Wide& b) {
        a = (Wide)_mm256_mul_epu32((__m256i)a, (__m256i)b);
    }
};

// The masked forms, because GCC 12 warns of an uninitialised value inside the plain ones (GCC bug 105593).
template <>
struct LaneSteps<VectorPath::avx512> {
    using Narrow = std::uint32_t __attribute__((vector_size(64)));
    using Wide = std::uint64_t __attribute__((vector_size(64)));
    LINEXACT_AVX512 static void lower_to(Narrow& a, const Narrow& b) {
        a = (Narrow)_mm512_maskz_min_epu32(0xffff, (__m512i)a, (__m512i)b);
    }
    LINEXACT_AVX512 static void multiply_low_halves(Wide& a, const Wide& b) {
        a = (Wide)_mm512_maskz_mul_epu32(0xff, (__m512i)a, (__m512i)b);
    }
};
#endif

template <VectorPath Path>
class PrimeLanes {
    using Steps = LaneSteps<Path>;
    using Narrow = typename Steps::Narrow;
    using Wide = typename Steps::Wide;

public:
    /// A residue for each prime. An aligned array of std::uint32_t may be read as an array of these.
    struct __attribute__((may_alias, aligned(sizeof(Narrow)))) Value {
        Narrow lanes;
    };

    explicit PrimeLanes(const std::uint32_t* primes) {
        std::memcpy(&primes_, primes, sizeof primes_);
        // Newton's iteration for 1 / p modulo 2^32; p itself is right to three bits.
        inverses_ = primes_;
        for (int round = 0; round < 4; ++round) inverses_ *= 2 - primes_ * inverses_;
        odd_primes_ = (Wide)primes_ >> 32;
        odd_inverses_ = (Wide)inverses_ >> 32;
    }

    /// sum += term
    void add(Value& sum, const Value& term) const {
        Narrow total = sum.lanes + term.lanes;
        Steps::lower_to(total, total - primes_);
        sum.lanes = total;
    }

    /// difference -= term
    void subtract(Value& difference, const Value& term) const {
        Narrow rest = difference.lanes - term.lanes;
        Steps::lower_to(rest, rest + primes_);
        difference.lanes = rest;
    }

    /// sum += a[0] b[0] + a[stride] b[1] + ..., each product as in multiply(). The shorter the primes, the more
    /// products share one reduction. `one` is to_factor(1).
    template <unsigned PrimeBits>
    void add_products(Value& sum, const Value* a, std::size_t stride, const Value* b, std::size_t length,
                      const Value& one) const {
        constexpr std::size_t most_products = std::size_t{1} << (64 - 2 * PrimeBits);
        for (std::size_t index = 0; index < length;) {
            Wide even{};
            Wide odd{};
            for (const std::size_t end = std::min(length, index + most_products); index < end; ++index) {
                auto low = (Wide)a[index * stride].lanes;
                Wide high = low >> 32;
                Steps::multiply_low_halves(low, (Wide)b[index].lanes);
                Steps::multiply_low_halves(high, (Wide)b[index].lanes >> 32);
                even += low;
                odd += high;
            }
            fold(even, (Wide)one.lanes);
            fold(odd, (Wide)one.lanes >> 32);
            Value total;
            reduce(total, even, odd);
            add(sum, total);
        }
    }

    /// product *= factor / 2^32. The product of two factors is a factor.
    void multiply(Value& product, const Value& factor) const {
        auto even = (Wide)product.lanes;
        Wide odd = even >> 32;
        Steps::multiply_low_halves(even, (Wide)factor.lanes);
        Steps::multiply_low_halves(odd, (Wide)factor.lanes >> 32);
        reduce(product, even, odd);
    }

private:
    /// Brings any 64-bit number under p * 2^32.
    static void fold(Wide& number, const Wide& two_to_32) {
        Wide high = number >> 32;
        Steps::multiply_low_halves(high, two_to_32);
        number = high + (number & 0xffffffff);
    }

    /// Subtracts the multiple of p that leaves zero in the low halves, and a number between -p and p in the high.
    static void clear_low_halves(Wide& number, const Wide& primes, const Wide& inverses) {
        Wide multiple = number;
        Steps::multiply_low_halves(multiple, inverses);
        Steps::multiply_low_halves(multiple, primes);
        number -= multiple;
    }

    /// Divides by 2^32 the numbers of the even and the odd lanes, which are under p * 2^32.
    void reduce(Value& result, Wide& even, Wide& odd) const {
        clear_low_halves(even, (Wide)primes_, (Wide)inverses_);
        clear_low_halves(odd, odd_primes_, odd_inverses_);
        auto residues = (Narrow)(even >> 32 | odd);
        Steps::lower_to(residues, residues + primes_);
        result.lanes = residues;
    }

    alignas(sizeof(Narrow)) Narrow primes_;
    Narrow inverses_;
    Wide odd_primes_;
    Wide odd_inverses_;
};

}  // namespace linexact
