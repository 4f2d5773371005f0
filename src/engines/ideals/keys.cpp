#include "engines/ideals/keys.hpp"

#include <numeric>

namespace linexact::ideals {
namespace {

/// Of 64 by 64 bits, by swapping ever smaller corners.
void transpose(std::array<Word, word_bits>& rows) {
    Word mask = 0xffffffff;
#pragma GCC unroll 6
    for (std::size_t half = word_bits / 2; half != 0; half /= 2, mask ^= mask << half) {
        for (std::size_t block = 0; block < word_bits; block += 2 * half) {
            for (std::size_t row = block; row < block + half; ++row) {
                const Word difference = (rows[row] >> half ^ rows[row + half]) & mask;
                rows[row] ^= difference << half;
                rows[row + half] ^= difference;
            }
        }
    }
}

}  // namespace

void read_keys(const Level& level, std::size_t tile, std::span<const Column> columns, Word* keys) {
    const std::size_t words = words_for(columns.size());
    const std::size_t size = level.size_of(tile);
    for (std::size_t first = 0; first < size; first += word_bits) {
        for (std::size_t word = 0; word < words; ++word) {
            std::array<Word, word_bits> rows{};
            for (std::size_t row = 0; row < std::min(word_bits, columns.size() - word * word_bits); ++row) {
                rows[row] = level.strips(tile)[columns[word * word_bits + row]][first / word_bits];
            }
            transpose(rows);
            for (std::size_t row = 0; row < std::min(word_bits, size - first); ++row) {
                keys[(first + row) * words + word] = rows[row];
            }
        }
    }
}

void build(Level& level, const Frame& frame, std::size_t size, const std::function<const Word*(std::size_t)>& key_of,
           std::span<const Word> seed, Context& context) {
    level.starts.assign(frame.size() + 1, 0);
    allocate(level, frame, size);
    Pacer pacer(context);
    for (std::size_t tile = 0; tile < level.tiles(); ++tile) {
        Strip* const strips = level.members.data() + tile * frame.size();
        std::fill_n(strips, frame.size(), Strip{});
        for (std::size_t place = 0; place < level.size_of(tile); ++place) {
            std::size_t past_highest = 0;
            for_each_bit({key_of(tile * tile_size + place), seed.size()}, [&](Column column) {
                set_bit(strips[column], place);
                if (!has_bit(seed, column)) past_highest = column + 1;
            });
            ++level.starts[past_highest];
            pacer.step(frame.size());
        }
        count_moves(level, tile, pacer);
    }
    std::partial_sum(level.starts.begin(), level.starts.end(), level.starts.begin());
    add_up_moves(level, context);
}

}  // namespace linexact::ideals
