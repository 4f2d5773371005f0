#include "poset/census.hpp"

#include "arithmetic/hash.hpp"
#include "arithmetic/random.hpp"
#include "poset/dilworth.hpp"
#include "poset/open_sets.hpp"
#include "poset/walks.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace linexact {
namespace {

using open_sets::BitSets;
using open_sets::ChainSets;
using open_sets::Summary;

constexpr std::size_t hopeless_width = 64;
constexpr std::size_t most_hash_classes = 1 << 11;

/// Sums over partial ideals.
struct Tally {
    double ideals = 0;
    double moves = 0;
    /// Of the number of elements left out so far, and of its square.
    double gaps = 0;
    double squares = 0;

    void operator+=(const Tally& other) {
        *this = {ideals + other.ideals, moves + other.moves, gaps + other.gaps, squares + other.squares};
    }
    [[nodiscard]] Tally left_out(bool addable) const {
        return {ideals, addable ? moves + ideals : moves, gaps + ideals, squares + 2 * gaps + ideals};
    }
};

template <class Sets>
class Survey {
public:
    Survey(const Sets& sets, Vertex size, std::size_t classes, Context& context)
        : sets_(sets),
          size_(size),
          classes_(classes),
          pacer_(context),
          slot_of_(context.memory(), (band_of(size) + 2) * classes),
          kept_{Kept(context.memory()), Kept(context.memory())},
          slopes_(size + 2) {}

    Census run() {
        Kept* now = &kept_[0];
        Kept* next = &kept_[1];
        make_room(*now, 1);
        sets_.fill(now->sets.data());
        now->entries[now->size++] = {{1, 0, 0, 0}, 0};
        for (Vertex vertex = 0; vertex < size_; ++vertex, std::swap(now, next)) {
            next->size = 0;
            make_room(*next, 2 * now->size);
            for (std::size_t index = 0; index < now->size; ++index) slot_of_[now->entries[index].stratum] = 0;
            Tally finished;
            for (std::size_t index = 0; index < now->size; ++index) {
                const Cell* const set = &now->sets[index * sets_.cells()];
                const Tally& tally = now->entries[index].tally;
                const bool open = sets_.holds(set, vertex);
                if (open) keep(set, vertex, true, tally, *next, finished);
                keep(set, vertex, false, tally.left_out(open), *next, finished);
            }
            pacer_.step(now->size);
            steps_ += now->size;
            record(finished, vertex + 1);
        }
        return summarise();
    }

    [[nodiscard]] std::size_t steps() const { return steps_; }
    /// Whether different sets ever shared a stratum.
    [[nodiscard]] bool sampled() const { return sampled_; }

private:
    using Cell = typename Sets::Cell;
    struct Entry {
        Tally tally;
        std::size_t stratum;
    };
    struct Kept {
        explicit Kept(const Memory& memory) : entries(memory), sets(memory) {}
        Buffer<Entry> entries;
        Buffer<Cell> sets;
        std::size_t size = 0;
    };

    /// Sizes up to 32 have a band each, and then there are 16 to a doubling.
    static std::size_t band_of(std::size_t size) {
        const std::size_t shift = std::bit_width(size >> 5);
        return 16 * shift + (size >> shift);
    }

    void make_room(Kept& kept, std::size_t size) {
        if (size <= kept.entries.size()) return;
        kept.entries.resize(2 * size + 64);
        kept.sets.resize(kept.entries.size() * sets_.cells());
    }

    void keep(const Cell* set, Vertex vertex, bool taken, const Tally& tally, Kept& kept, Tally& finished) {
        const std::size_t cells = sets_.cells();
        Cell* const rest = &kept.sets[kept.size * cells];
        const Summary summary = sets_.decide(set, vertex, taken, rest);
        if (summary.size == 0) return finished += tally;
        // All later ideals descend from the set that bars nothing, so it is never at risk.
        const std::size_t band = summary.size == size_ - vertex - 1 ? 0 : band_of(summary.size);
        const std::size_t stratum = band * classes_ + ((scramble(summary.hash) >> 32) * classes_ >> 32);
        std::uint32_t& slot = slot_of_[stratum];
        if (slot == 0) {
            kept.entries[kept.size] = {tally, stratum};
            slot = static_cast<std::uint32_t>(++kept.size);
            return;
        }
        Tally& total = kept.entries[slot - 1].tally;
        Cell* const holder = &kept.sets[(slot - 1) * cells];
        total += tally;
        sampled_ = sampled_ || !std::equal(rest, rest + cells, holder);
        const Cell* const winner = random_.unit() * total.ideals < tally.ideals ? rest : holder;
        for (std::size_t cell = 0; cell < cells; ++cell) holder[cell] = winner[cell];
    }

    /// Spreads ideals over the levels around their mean size, as high as a bell curve of their variance would be.
    void record(const Tally& tally, Vertex decided) {
        if (tally.ideals == 0) return;
        total_ += tally;
        if (!std::isfinite(tally.squares)) return;
        const double gaps = tally.gaps / tally.ideals;
        const double reach = 1.25 * std::sqrt(std::max(0.0, tally.squares / tally.ideals - gaps * gaps));
        const auto level = [&](double offset) {
            return static_cast<std::size_t>(std::clamp<double>(decided - gaps + offset + 0.5, 0, size_));
        };
        const std::size_t first = level(-reach);
        const std::size_t end = level(reach) + 1;
        slopes_[first] += tally.ideals / static_cast<double>(end - first);
        slopes_[end] -= tally.ideals / static_cast<double>(end - first);
    }

    [[nodiscard]] Census summarise() const {
        Census census{.ideals = total_.ideals, .moves = total_.moves};
        double level = 0;
        for (const double slope : slopes_) census.largest_level = std::max(census.largest_level, level += slope);
        return census;
    }

    const Sets& sets_;
    Vertex size_;
    std::size_t classes_;
    Pacer pacer_;
    Random random_{1};
    /// By stratum: one more than its place among the kept, or 0.
    Buffer<std::uint32_t> slot_of_;
    std::array<Kept, 2> kept_;
    std::vector<double> slopes_;
    Tally total_;
    std::size_t steps_ = 0;
    bool sampled_ = false;
};

/// The coarsest survey shows what a finer one would cost.
template <class Sets>
Census survey(const Sets& sets, Vertex size, double effort, Context& context) {
    const double seconds_per_step = 25e-9 + 3e-9 * static_cast<double>(sets.cells());
    return run_on(std::min(context.vector_path(), VectorPath::avx2), [&](auto /*path*/) {
        for (std::size_t classes = 1;;) {
            Survey<Sets> survey(sets, size, classes, context);
            const Census census = survey.run();
            const double affordable = effort / (seconds_per_step * static_cast<double>(survey.steps())) - 1;
            if (classes > 1 || affordable < 2 || !survey.sampled()) return census;
            classes = static_cast<std::size_t>(std::min<double>(affordable, most_hash_classes));
        }
    });
}

Census of_antichain(std::size_t size) {
    // Far beyond any machine, yet leaving room to multiply.
    const double width = std::min(static_cast<double>(size), 512.0);
    const double ideals = std::exp2(width);
    return {.ideals = ideals, .moves = ideals * width / 2, .largest_level = ideals / std::sqrt(1.6 * width)};
}

Census count_ideals(const Dag& dag, double effort, Context& context) {
    if (dag.size() <= BitSets::most_elements) return survey(BitSets(dag), dag.size(), effort, context);
    if (const std::size_t width = std::ranges::max(layer_sizes(dag)); width > hopeless_width)
        return of_antichain(width);
    std::vector<std::vector<Vertex>> chains = dilworth(dag, context).chains;
    if (chains.size() > hopeless_width) return of_antichain(chains.size());
    const Census census = survey(ChainSets(dag, std::move(chains), context), dag.size(), effort, context);
    return census.ideals < 0x1p512 ? census : of_antichain(512);
}

}  // namespace

Census take_census(const Dag& dag, double effort, Context& context) {
    if (dag.size() == 0) return {};
    Census census = count_ideals(dag, effort, context);
    // Rules of thumb: elements stay in play about as long as the levels stay large, and a path through the lattice
    // meets fewer choices than the average ideal has.
    const double choices = std::max(1.0, census.moves / census.ideals);
    const double typical_level = std::max(1.0, census.ideals / dag.size());
    census.elements_in_play = std::min<double>(dag.size(), 2 * choices * std::pow(typical_level, 1 / choices));
    census.count_bits = 0.8 * dag.size() * std::log2(choices);
    return census;
}

}  // namespace linexact
