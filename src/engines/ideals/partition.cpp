#include "engines/ideals/partition.hpp"

#include "arithmetic/random.hpp"
#include "poset/bits.hpp"
#include "runtime/buffer.hpp"

#include <algorithm>
#include <numeric>

namespace linexact::ideals {
namespace {

constexpr std::size_t most_pinned = 16;
/// Enough parts to even the shares out; more would send more values between them.
constexpr std::size_t parts_per_process = 3;
/// Samples are sorted into this many bands of like size, each of which is to be shared evenly.
constexpr std::size_t bands = 8;

/// Nearly uniform ideals, 64 to a word, from chains that keep tossing a coin for each element that may come or go.
class Samples {
public:
    Samples(const Dag& covers, unsigned processes, Context& context) {
        const std::size_t steps = covers.size() + 2 * covers.arc_count() + 1;
        words_ = std::clamp<std::size_t>((1 << 24) / (steps * word_bits), 1, std::min(32 * processes, 4096U));
        const std::size_t sweeps = std::min<std::size_t>(covers.size() / 4 + 1, (1 << 24) / (steps * words_) + 1);
        bits_ = Buffer<Word>(context.memory(), covers.size() * words_);
        std::vector<Word> held(covers.size());
        std::vector<std::size_t> sizes(size());
        Random random(1);
        Pacer pacer(context);
        for (std::size_t word = 0; word < words_; ++word) {
            for (std::size_t left = word == 0 ? 16 * sweeps : sweeps; left != 0; --left)
                sweep(covers, held, random, pacer);
            for (Vertex element = 0; element < covers.size(); ++element) {
                bits_[element * words_ + word] = held[element];
                for_each_bit(
                    held[element], [&](Vertex sample) { ++sizes[sample]; }, word * word_bits);
                pacer.step(word_bits);
            }
        }
        std::vector<std::size_t> sorted = sizes;
        std::ranges::sort(sorted);
        for (const std::size_t own : sizes) {
            bands_.push_back((std::ranges::lower_bound(sorted, own) - sorted.begin()) * bands / size());
        }
    }

    [[nodiscard]] std::size_t size() const { return words_ * word_bits; }
    [[nodiscard]] std::span<const Word> holding(Vertex element) const { return {&bits_[element * words_], words_}; }
    [[nodiscard]] std::size_t band(std::size_t sample) const { return bands_[sample]; }

private:
    static void sweep(const Dag& covers, std::vector<Word>& held, Random& random, Pacer& pacer) {
        for (Vertex element = 0; element < covers.size(); ++element) {
            Word flips = random.word();
            for (const Vertex lower : covers.lowers(element)) flips &= held[lower];
            for (const Vertex upper : covers.uppers(element)) flips &= ~held[upper];
            held[element] ^= flips;
            pacer.step();
        }
    }

    std::size_t words_;
    Buffer<Word> bits_;
    std::vector<std::size_t> bands_;
};

/// The number of samples in each part and band.
class Cells {
public:
    explicit Cells(const Samples& samples) : samples_(samples), cell_of_(samples.size()), counts_(bands) {
        for (std::size_t sample = 0; sample < samples.size(); ++sample)
            ++counts_[cell_of_[sample] = samples.band(sample)];
    }

    /// How many pairs of samples in one cell the element tells apart.
    [[nodiscard]] std::size_t pairs_split_by(Vertex element) {
        holding_.resize(counts_.size());
        const auto holders = samples_.holding(element);
        for_each_bit(holders, [&](Vertex sample) { ++holding_[cell_of_[sample]]; });
        std::size_t pairs = 0;
        for_each_bit(holders, [&](Vertex sample) {
            const std::size_t holding = std::exchange(holding_[cell_of_[sample]], 0);
            pairs += holding * (counts_[cell_of_[sample]] - holding);
        });
        return pairs;
    }

    void pin(Vertex element) {
        const std::size_t cells = counts_.size();
        counts_.resize(2 * cells);
        for_each_bit(samples_.holding(element), [&](Vertex sample) {
            --counts_[cell_of_[sample]];
            ++counts_[cell_of_[sample] += cells];
        });
    }

    /// Into how many equal parts a band is cut, in effect.
    [[nodiscard]] std::size_t effective_parts() const {
        const std::size_t squares = std::inner_product(counts_.begin(), counts_.end(), counts_.begin(), std::size_t{0});
        return samples_.size() * samples_.size() / (bands * squares);
    }
    [[nodiscard]] std::span<const std::size_t> of(Pattern pattern) const { return {&counts_[pattern * bands], bands}; }

private:
    const Samples& samples_;
    std::vector<std::size_t> cell_of_;
    std::vector<std::size_t> counts_;
    std::vector<std::size_t> holding_;
};

std::vector<Vertex> choose_pinned(Cells& cells, const Samples& samples, Vertex size, unsigned processes, Pacer& pacer) {
    std::vector<Vertex> pinned;
    while (pinned.size() < most_pinned && cells.effective_parts() < parts_per_process * processes) {
        std::pair<std::size_t, Vertex> best{0, 0};
        for (Vertex element = 0; element < size; ++element) {
            best = std::max(best, {cells.pairs_split_by(element), element});
            pacer.step(samples.size());
        }
        if (best.first == 0) break;
        cells.pin(pinned.emplace_back(best.second));
    }
    return pinned;
}

/// The patterns that hold, with each pinned element, all those under it.
std::vector<Pattern> possible_patterns(const Partition& partition) {
    std::vector<Pattern> patterns;
    for (Pattern pattern = 0; pattern < Pattern{1} << partition.pinned.size(); ++pattern) {
        Pattern forced = 0;
        for (std::size_t pin = 0; pin < partition.pinned.size(); ++pin) {
            if (partition.forces(pattern, partition.pinned[pin])) forced |= Pattern{1} << pin;
        }
        if (forced == pattern) patterns.push_back(pattern);
    }
    return patterns;
}

}  // namespace

Partition partition(const Dag& covers, unsigned processes, Context& context) {
    Partition result;
    if (processes == 1 || covers.size() == 0) return result;
    Pacer pacer(context);
    const Samples samples(covers, processes, context);
    Cells cells(samples);
    result.pinned = choose_pinned(cells, samples, covers.size(), processes, pacer);

    result.forced_by.resize(covers.size());
    for (std::size_t pin = 0; pin < result.pinned.size(); ++pin)
        result.forced_by[result.pinned[pin]] = Pattern{1} << pin;
    for (Vertex element = covers.size(); element-- > 0;) {
        for (const Vertex upper : covers.uppers(element)) result.forced_by[element] |= result.forced_by[upper];
    }

    // Largest first, each part goes to the process that is least busy in its bands.
    std::vector<Pattern> patterns = possible_patterns(result);
    std::ranges::stable_sort(patterns, std::greater{},
                             [&](Pattern pattern) { return std::ranges::max(cells.of(pattern)); });
    result.owners.assign(std::size_t{1} << result.pinned.size(), Partition::nobody);
    std::vector<std::array<std::size_t, bands>> loads(processes);
    for (const Pattern pattern : patterns) {
        // The extra sample spreads the parts in which none fell.
        std::array<std::size_t, bands> weight{};
        std::ranges::transform(cells.of(pattern), weight.begin(), [](std::size_t count) { return bands * count + 1; });
        const auto least = std::ranges::min_element(loads, {}, [&](const auto& load) {
            return std::inner_product(load.begin(), load.end(), weight.begin(), std::size_t{0});
        });
        std::ranges::transform(*least, weight, least->begin(), std::plus{});
        result.owners[pattern] = static_cast<unsigned>(least - loads.begin());
        pacer.step(processes);
    }
    return result;
}

}  // namespace linexact::ideals
