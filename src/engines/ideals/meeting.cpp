#include "engines/ideals/meeting.hpp"

#include "arithmetic/random.hpp"

#include <stdexcept>

namespace linexact::ideals {
namespace {

/// The two sweeps sort the level differently, so here ideals are looked up by key.
class Index {
public:
    Index(const Level& level, std::span<const Column> columns, Context& context)
        : words_(words_for(columns.size())),
          keys_(context.memory(), level.size * words_),
          slots_(context.memory(), std::bit_ceil(3 * level.size)) {
        Pacer pacer(context);
        for (std::size_t ideal = 0; ideal < level.size; ++ideal, pacer.step(words_)) {
            Word* const key = keys_.data() + ideal * words_;
            if (ideal % tile_size == 0) read_keys(level, ideal / tile_size, columns, key);
            std::size_t slot = home(key);
            while (slots_[slot] != 0) slot = after(slot);
            slots_[slot] = static_cast<std::uint32_t>(ideal + 1);
        }
    }

    [[nodiscard]] std::size_t find(const Word* key) const {
        for (std::size_t slot = home(key); slots_[slot] != 0; slot = after(slot)) {
            const Word* const other = keys_.data() + (slots_[slot] - 1) * words_;
            if (std::mismatch(key, key + words_, other).first == key + words_) return slots_[slot] - 1;
        }
        throw std::logic_error("the sweeps from both ends found different ideals");
    }

private:
    [[nodiscard]] std::size_t after(std::size_t slot) const { return (slot + 1) & (slots_.size() - 1); }
    [[nodiscard]] std::size_t home(const Word* key) const {
        Word hash = 0;
        for (std::size_t word = 0; word < words_; ++word) hash = scramble(hash ^ key[word]);
        return after(hash);
    }

    std::size_t words_;
    Buffer<Word> keys_;
    /// One more than the ideal's place, or 0. Sweeps meet only on small levels.
    Buffer<std::uint32_t> slots_;
};

}  // namespace

Integer meet(const Sweep& rising, const Sweep& falling, Vertex size, Context& context) {
    // An element in which the ideals differ has a column on both sides.
    const Level& level = falling.level();
    std::vector<Column> rising_columns;
    std::vector<Column> falling_columns;
    for (Column column = 0; column < level.frame->size(); ++column) {
        const Column other = rising.level().frame->column_of(size - 1 - level.frame->element(column));
        if (other == no_column) continue;
        rising_columns.push_back(other);
        falling_columns.push_back(column);
    }
    const Index index(rising.level(), rising_columns, context);
    const std::size_t words = words_for(falling_columns.size());
    std::vector<Word> all(words);
    for (std::size_t bit = 0; bit < falling_columns.size(); ++bit) set_bit(all, bit);

    const Values& below = rising.values();
    const Values& above = falling.values();
    Buffer<Word> keys(context.memory(), level.size_of(0) * words);
    std::vector<const Digit*> partners(level.size_of(0));
    Total total(below.width + above.width);
    Pacer pacer(context);
    for (std::size_t tile = 0; tile < level.tiles(); ++tile) {
        read_keys(level, tile, falling_columns, keys.data());
        for (std::size_t place = 0; place < level.size_of(tile); ++place) {
            Word* const key = keys.data() + place * words;
            for (std::size_t word = 0; word < words; ++word) key[word] ^= all[word];
            partners[place] = below.of(index.find(key));
        }
        for (std::size_t digit = 0; digit < below.width; ++digit) {
            total.add_products(
                level.size_of(tile), [&](std::size_t place) { return partners[place]; }, digit,
                [&](std::size_t place) { return above.of(tile * tile_size + place); }, above.width);
            pacer.step(level.size_of(tile) * above.width);
        }
    }
    return total.take();
}

}  // namespace linexact::ideals
