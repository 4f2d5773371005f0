#include "engines/ideals/ideals.hpp"

#include "engines/ideals/sums.hpp"
#include "engines/levels/meter.hpp"
#include "poset/census.hpp"

namespace linexact::ideals {

Forecast forecast(const Dag& covers, double effort, Context& context) {
    const Census census = take_census(covers, effort, context);
    const double digits = 1 + census.count_bits / 2 / levels::digit_bits;
    const double columns = census.elements_in_play;
    const double nanoseconds = census.moves * (1.5 + 0.3 * digits) + census.ideals * (2 * digits + 0.1 * columns) +
                               covers.size() * (200 + 100 * columns);
    return {nanoseconds * 1e-9, 2 * census.largest_level * (8 * (digits + 0.5) + columns / 7), census.ideals};
}

Integer count(const Dag& covers, Context& context) {
    const Memory& memory = context.memory();
    std::array<Frame, 2> frames;
    std::array<Level, 2> levels{Level(memory), Level(memory)};
    std::array<Values, 2> values{Values(memory), Values(memory)};
    Framer framer(covers, frames[0]);
    Summer summer(context);
    levels::Meter meter(covers, 1, context);
    plant(levels[0], frames[0], {}, context);
    values[0].set_to_one();
    meter.add(1);
    std::vector<std::uint8_t> addable;
    for (Vertex size = 0; size < covers.size(); ++size) {
        const std::size_t now = size % 2;
        const std::size_t next = 1 - now;
        addable.resize(frames[now].size());
        for (Column column = 0; column < addable.size(); ++column) addable[column] = levels[now].moves(column, up) != 0;
        framer.advance(frames[now], addable, frames[next]);
        grow(levels[now], levels[next], frames[next], {}, context);
        summer.sum(levels[next], values[next], down, levels[now], values[now]);
        meter.add(levels[next].size);
    }
    return values[covers.size() % 2].integer(0);
}

}  // namespace linexact::ideals
