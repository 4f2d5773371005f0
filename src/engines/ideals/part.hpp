#pragma once

#include "engines/ideals/partition.hpp"
#include "engines/ideals/sums.hpp"

namespace linexact::ideals {

/// The ideals with one pattern, in two levels. Those with k elements are at index k % 2.
struct Part {
    Part(Pattern own_pattern, Vertex least_size, const Memory& memory)
        : pattern(own_pattern),
          seed_size(least_size),
          levels{Level(memory), Level(memory)},
          values{Values(memory), Values(memory)} {}

    Pattern pattern;
    /// Of its least ideal.
    Vertex seed_size;
    std::array<Level, 2> levels;
    std::array<Values, 2> values;
};

}  // namespace linexact::ideals
