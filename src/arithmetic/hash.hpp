// Hashing. Checkpoints and seeded samples rest on these values, so none of them may change.
#pragma once

#include <cstdint>

namespace linexact {

/// Odd multipliers that carry every bit into the high ones.
inline constexpr std::uint64_t golden_ratio = 0x9e3779b97f4a7c15;
inline constexpr std::uint64_t spreading_factor = 0xbf58476d1ce4e5b9;

/// A bijection that spreads every bit over the word: the finaliser of SplitMix64 (Steele, Lea and Flood 2014).
[[nodiscard]] constexpr std::uint64_t scramble(std::uint64_t word) {
    word = (word ^ (word >> 30)) * spreading_factor;
    word = (word ^ (word >> 27)) * 0x94d049bb133111eb;
    return word ^ (word >> 31);
}

/// Adds a word to a running hash. Each step is a bijection, so no change within one word goes unseen.
[[nodiscard]] constexpr std::uint64_t absorb(std::uint64_t hash, std::uint64_t word) {
    hash = (hash ^ word) * golden_ratio;
    return hash ^ (hash >> 32);
}

}  // namespace linexact
