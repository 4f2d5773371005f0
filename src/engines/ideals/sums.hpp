// The arithmetic of the recurrence: each ideal gets the sum of its neighbours' values in the level before.
#pragma once

#include "engines/ideals/level.hpp"
#include "engines/levels/digits.hpp"

namespace linexact::ideals {

using levels::Digit;

/// A number for each ideal of a level.
struct Values {
    explicit Values(const Memory& memory) : digits(memory) {}

    Buffer<Digit> digits;
    std::size_t width = 1;
    /// The bitwise or of the top digits.
    Digit tops = 0;

    [[nodiscard]] const Digit* of(std::size_t ideal) const { return digits.data() + ideal * width; }
    [[nodiscard]] Integer integer(std::size_t ideal) const { return levels::to_integer({of(ideal), width}); }
    [[nodiscard]] std::size_t width_of_sums() const { return width + (levels::must_widen(tops) ? 1 : 0); }
    void set_to_one();
};

class Summer {
public:
    explicit Summer(Context& context) : context_(context) {}

    /// Gives each ideal of `near` the sum of the values of its neighbours in `far`, the next level that way. Moves by
    /// the elements in `pinned` are left out.
    void sum(const Level& near, Values& sums, Way way, const Level& far, const Values& terms,
             std::span<const Vertex> pinned = {});

private:
    /// What one thread keeps.
    struct alignas(64) Desk {
        Buffer<Digit> sums;
        std::vector<std::size_t> far_tiles;
        Digit tops = 0;
    };

    Context& context_;
    std::vector<Desk> desks_;
};

}  // namespace linexact::ideals
