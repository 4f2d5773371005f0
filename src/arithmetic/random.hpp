// Seeded random numbers that are the same on every platform, and exactly uniform given uniform bits.
#pragma once

#include <linexact/integer.hpp>

#include <array>
#include <bit>
#include <cstdint>

namespace linexact {

/// The generator xoshiro256** (Blackman and Vigna 2021). Unlike the standard library's engines it is cheap enough
/// to seed that every sample has a stream of its own.
class Random {
public:
    explicit Random(std::uint64_t seed, std::uint64_t stream = 0);

    [[nodiscard]] std::uint64_t word() {
        auto& [a, b, c, d] = state_;
        const std::uint64_t result = std::rotl(b * 5, 7) * 9;
        const std::uint64_t shifted = b << 17;
        c ^= a;
        d ^= b;
        b ^= c;
        a ^= d;
        c ^= shifted;
        d = std::rotl(d, 45);
        return result;
    }

    /// Uniform on [0, bound), by rejection. The bound must be positive.
    [[nodiscard]] std::uint64_t below(std::uint64_t bound) {
        const std::uint64_t mask = ~std::uint64_t{0} >> std::countl_zero((bound - 1) | 1);
        while (true) {
            if (const std::uint64_t value = word() & mask; value < bound) return value;
        }
    }
    [[nodiscard]] Integer below(const Integer& bound);

    template <class Items>
    void shuffle(Items& items) {
        for (std::size_t end = items.size(); end > 1; --end) std::swap(items[end - 1], items[below(end)]);
    }

    /// Uniform on [0, 1), for forecasts and test posets only.
    [[nodiscard]] double unit() { return static_cast<double>(word() >> 11) * 0x1p-53; }

private:
    std::array<std::uint64_t, 4> state_{};
};

}  // namespace linexact
