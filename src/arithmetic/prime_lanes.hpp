// Arithmetic modulo several primes at once, a prime under 2^31 in each 32-bit lane of a vector.
#pragma once

#include "runtime/vector_path.hpp"

#include <cstdint>
#include <cstring>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace linexact {

inline constexpr unsigned lane_prime_bits = 31;

[[nodiscard]] constexpr std::size_t lane_count(VectorPath path) { return std::size_t{4} << static_cast<int>(path); }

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

    /// product *= factor / 2^32. The product of two factors is a factor.
    void multiply(Value& product, const Value& factor) const {
        auto even = (Wide)product.lanes;
        Wide odd = even >> 32;
        multiply_halves(even, (Wide)factor.lanes, (Wide)primes_, (Wide)inverses_);
        multiply_halves(odd, (Wide)factor.lanes >> 32, odd_primes_, odd_inverses_);
        auto result = (Narrow)(even >> 32 | odd);
        Steps::lower_to(result, result + primes_);
        product.lanes = result;
    }

private:
    /// Leaves zero in the low halves, and the result, between -p and p, in the high ones.
    static void multiply_halves(Wide& a, const Wide& b, const Wide& primes, const Wide& inverses) {
        Steps::multiply_low_halves(a, b);
        Wide multiple = a;
        Steps::multiply_low_halves(multiple, inverses);
        Steps::multiply_low_halves(multiple, primes);
        a -= multiple;
    }

    alignas(sizeof(Narrow)) Narrow primes_;
    Narrow inverses_;
    Wide odd_primes_;
    Wide odd_inverses_;
};

}  // namespace linexact
