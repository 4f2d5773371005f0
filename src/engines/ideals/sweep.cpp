#include "engines/ideals/sweep.hpp"

#include "cluster/collective.hpp"
#include "engines/ideals/room.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>

namespace linexact::ideals {
namespace {

constexpr std::size_t fewest_ideals_in_round = 8192;
constexpr std::size_t most_rounds = 32;

}  // namespace

Sweep::Sweep(const Dag& covers, Context& context)
    : covers_(covers),
      context_(context),
      partition_(partition(covers, process_count(context.cluster()), context)),
      framer_(covers, frames_[0]),
      summer_(context),
      courier_(partition_, context) {
    for (Pattern pattern = 0; pattern < partition_.owners.size(); ++pattern) {
        if (partition_.owners[pattern] != process_rank(context.cluster())) continue;
        const auto forced = [&](Pattern forced_by) { return (forced_by & pattern) != 0; };
        Part& part =
            parts_.emplace_back(pattern, std::ranges::count_if(partition_.forced_by, forced), context.memory());
        part.levels[0].frame = frames_.data();
        context.poll();
        if (pattern != 0) continue;
        plant(part.levels[0], frames_[0], seed(part, frames_[0]), context);
        part.values[0].set_to_one();
    }
    take_stock();
}

std::vector<Word> Sweep::seed(const Part& part, const Frame& frame) const {
    std::vector<Word> key(words_for(frame.size()));
    for (Column column = 0; column < frame.size(); ++column) {
        if (partition_.forces(part.pattern, frame.element(column))) set_bit(key, column);
    }
    return key;
}

void Sweep::step() {
    const std::size_t below = now();
    ++height_;
    Frame& frame = frames_[now()];
    framer_.advance(frames_[below], addable_, frame);
    for (Part& part : parts_) {
        Level& level = part.levels[now()];
        if (part.seed_size == height_) {
            plant(level, frame, seed(part, frame), context_);
        } else {
            grow(part.levels[below], level, frame, partition_.pinned, context_);
        }
        summer_.sum(level, part.values[now()], down, part.levels[below], part.values[below], partition_.pinned);
    }
    if (!partition_.pinned.empty()) {
        const std::size_t rounds = size_ / context_.cluster()->size() / fewest_ideals_in_round;
        courier_.carry_over(parts_, below, std::clamp<std::size_t>(rounds, 1, most_rounds));
        for (Part& part : parts_) summer_.settle(part.levels[now()], part.values[now()]);
    }
    if (widens_) ++width_;
    take_stock();
}

void Sweep::take_stock() {
    addable_.assign(frames_[now()].size(), 0);
    size_ = 0;
    Digit tops = 0;
    for (const Part& part : parts_) {
        flag_addable(part.levels[now()], addable_);
        size_ += part.levels[now()].size;
        tops |= part.values[now()].tops;
    }
    if (Cluster* const cluster = context_.cluster()) {
        std::vector<Word> own(addable_.begin(), addable_.end());
        own.insert(own.end(), {tops, std::exchange(size_, 0)});
        for (const std::vector<Word>& other : gather_lists(cluster, own)) {
            for (Column column = 0; column < addable_.size(); ++column) addable_[column] |= other.at(column);
            tops |= other.at(addable_.size());
            size_ += other.back();
        }
    }
    widens_ = must_widen(tops);
    for (Part& part : parts_) part.values[now()].tops = tops;
}

Integer Sweep::count() const {
    Integer count;
    for (const Part& part : parts_) {
        if (part.levels[now()].size != 0) count = part.values[now()].integer(0);
    }
    return context_.cluster() == nullptr ? count : sum_over(context_.cluster(), count);
}

void Sweep::save(Checkpoint& checkpoint, std::uint64_t states) const {
    std::vector<Column> columns(frames_[now()].size());
    std::iota(columns.begin(), columns.end(), 0);
    const std::size_t key_words = words_for(columns.size());
    Buffer<Word> keys(context_.memory(), tile_size * key_words);
    std::vector<Word> record(key_words + width_);
    const auto list_records = [&](const RecordSink& sink) {
        for (const Part& part : parts_) {
            for (std::size_t ideal = 0; ideal < part.levels[now()].size; ++ideal) {
                if (ideal % tile_size == 0) read_keys(part.levels[now()], ideal / tile_size, columns, keys.data());
                std::copy_n(keys.data() + ideal % tile_size * key_words, key_words, record.data());
                std::copy_n(part.values[now()].of(ideal), width_, &record[key_words]);
                sink(record);
            }
        }
    };
    save_level(checkpoint, {height_, size_, states, key_words, width_}, framer_.save(), list_records);
}

Pattern Sweep::pattern_of(const Word* key) const {
    const Frame& frame = frames_[now()];
    Pattern pattern = 0;
    for (std::size_t pin = 0; pin < partition_.pinned.size(); ++pin) {
        const Vertex element = partition_.pinned[pin];
        const Column column = frame.column_of(element);
        const bool held = column == no_column ? framer_.was_held(element) : has_bit(key, column);
        if (held) pattern |= Pattern{1} << pin;
    }
    return pattern;
}

std::uint64_t Sweep::resume(const Checkpoint& checkpoint) {
    const SavedLevel saved(checkpoint, covers_.size(), context_);
    const LevelHeader& header = saved.header();
    saved.require(saved.setting().size() == 2 * words_for(covers_.size()), "its columns do not fit the poset");
    height_ = static_cast<Vertex>(header.ideal_size);
    width_ = header.value_words;
    framer_.restore(saved.setting(), frames_[now()]);
    saved.require(header.key_words == words_for(frames_[now()].size()), "its keys do not fit its columns");

    Cluster* const cluster = context_.cluster();
    const std::size_t record_words = header.key_words + width_;
    std::vector<Buffer<Word>> records;
    while (records.size() < parts_.size())
        records.emplace_back(context_.memory(), cluster == nullptr ? header.records * record_words : 0);
    std::vector<std::size_t> counts(parts_.size());
    const auto keep_own = [&](std::span<const Word> words) {
        for (; !words.empty(); words = words.subspan(record_words)) {
            const Pattern pattern = pattern_of(words.data());
            if (partition_.owners[pattern] != process_rank(cluster)) continue;
            const std::size_t part = std::ranges::lower_bound(parts_, pattern, {}, &Part::pattern) - parts_.begin();
            records[part].ensure(++counts[part] * record_words);
            std::copy_n(words.begin(), record_words, &records[part][(counts[part] - 1) * record_words]);
        }
    };
    const auto kept = [&] { return std::accumulate(counts.begin(), counts.end(), std::uint64_t{0}); };
    // With as many processes as before, each finds its ideals in its own shard.
    const unsigned own = process_rank(cluster) % checkpoint.shards();
    saved.read(own, keep_own);
    if (sum_over(cluster, kept()) != header.records) {
        for (unsigned shard = 1; shard < checkpoint.shards(); ++shard)
            saved.read((own + shard) % checkpoint.shards(), keep_own);
    }
    saved.require_all_kept(kept());

    for (std::size_t part = 0; part < parts_.size(); ++part) {
        const Buffer<Word> own_records = std::move(records[part]);
        load_part(parts_[part], {own_records.data(), counts[part] * record_words});
    }
    take_stock();
    return header.states;
}

void Sweep::load_part(Part& part, std::span<const Word> records) {
    const Frame& frame = frames_[now()];
    const std::size_t key_words = words_for(frame.size());
    Buffer<const Word*> sorted(context_.memory(), records.size() / (key_words + width_));
    Pacer pacer(context_);
    for (std::size_t ideal = 0; ideal < sorted.size(); ++ideal, pacer.step())
        sorted[ideal] = &records[ideal * (key_words + width_)];
    const auto less = [&](const Word* a, const Word* b) {
        pacer.step();
        using Backwards = std::reverse_iterator<const Word*>;
        return std::lexicographical_compare(Backwards(a + key_words), Backwards(a), Backwards(b + key_words),
                                            Backwards(b));
    };
    if (!std::ranges::is_sorted(sorted, less)) std::ranges::sort(sorted, less);
    build(
        part.levels[now()], frame, sorted.size(), [&](std::size_t ideal) { return sorted[ideal]; }, seed(part, frame),
        context_);

    Values& values = part.values[now()];
    values.width = width_;
    values.tops = 0;
    make_room(values.digits, sorted.size() * width_);
    for (std::size_t ideal = 0; ideal < sorted.size(); ++ideal, pacer.step(width_)) {
        std::copy_n(sorted[ideal] + key_words, width_, values.of(ideal));
        values.tops |= values.of(ideal)[width_ - 1];
    }
}

}  // namespace linexact::ideals
