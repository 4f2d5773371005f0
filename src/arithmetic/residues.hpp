// Counting modulo primes, and getting the integer back.
#pragma once

#include <linexact/integer.hpp>

#include <cstdint>
#include <span>
#include <vector>

namespace linexact {

/// The largest primes under 2^prime_bits, falling, and just enough that their product is at least 2^bits.
[[nodiscard]] std::vector<std::uint64_t> primes_for(std::size_t bits, unsigned prime_bits);

/// k! and 1 / k! for each k up to `last`, modulo a larger prime.
struct Factorials {
    Factorials(std::size_t last, std::uint64_t prime);

    std::vector<std::uint64_t> values;
    std::vector<std::uint64_t> inverses;
};

/// The integer in [0, product of the primes) with these residues.
[[nodiscard]] Integer reconstruct(std::span<const std::uint64_t> residues, std::span<const std::uint64_t> primes);

}  // namespace linexact
