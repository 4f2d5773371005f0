// Turns a census of the ideals into seconds and bytes.
#include "engines/ideals/digits.hpp"
#include "engines/ideals/ideals.hpp"
#include "engines/ideals/level.hpp"
#include "poset/census.hpp"

#include <algorithm>

namespace linexact::ideals {
namespace {

/// `share` is the length of the average number, as a part of the count's.
double seconds_for(const Census& census, Vertex size, double share) {
    const double digits = 0.5 + census.count_bits * share / digit_bits;
    const double columns = census.elements_in_play;
    const double nanoseconds =
        census.moves * (6 + 0.8 * digits) + census.ideals * (2 * digits + 0.4 * columns) + size * (400 + 300 * columns);
    return nanoseconds * 1e-9;
}

double bytes_for_ideal(const Census& census) {
    return sizeof(Digit) * (1 + census.count_bits / 2 / digit_bits) + census.elements_in_play / 7;
}

}  // namespace

Forecast forecast(const Dag& covers, double effort, Context& context) {
    const Census census = take_census(covers, effort, context);
    const bool narrow = census.largest_level < 16 * tile_size;
    // Two levels, and a few tiles of scratch and slack.
    const double tile = std::min<double>(census.largest_level, tile_size);
    const double bytes = 2 * (census.largest_level + 2 * tile) * bytes_for_ideal(census);
    return {seconds_for(census, covers.size(), narrow ? 0.25 : 0.5), bytes, census.ideals};
}

Forecast forecast_table(const Dag& covers, double effort, Context& context) {
    const Census census = take_census(covers, effort, context);
    // Every level takes at least a whole tile of each column.
    const double bytes =
        census.ideals * bytes_for_ideal(census) + covers.size() * (1000 + 200 * census.elements_in_play);
    return {seconds_for(census, covers.size(), 0.5) + bytes * 0.5e-9, bytes, census.ideals};
}

}  // namespace linexact::ideals
