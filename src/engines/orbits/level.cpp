#include "engines/orbits/level.hpp"

#include "cluster/collective.hpp"

#include <algorithm>
#include <bit>
#include <thread>

namespace linexact::orbits {
namespace {

/// Tables start this full if the expected records come, and grow when they get fuller than the second figure.
constexpr double planned_load = 0.55;
constexpr double greatest_load = 0.8;
/// Several tables to a thread keep them from waiting for each other, and each growth small.
constexpr std::size_t tables_per_thread = 4;
constexpr std::size_t records_per_table = 128;

std::size_t tables_for(std::size_t expected, Context& context) {
    const std::size_t wanted = expected / records_per_table;
    return wanted <= 1 ? 1 : std::min(wanted, tables_per_thread * context.threads());
}

bool same_key(const Word* a, const Word* b, std::size_t words) {
    Word difference = 0;
    for (std::size_t word = 0; word < words; ++word) difference |= a[word] ^ b[word];
    return difference == 0;
}

/// The slot with the key, or else the vacant one where it belongs.
std::size_t probe(const Word* slots, std::size_t end, std::size_t slot, const Word* key, RecordShape shape) {
    // One test for both outcomes, since which it is cannot be predicted.
    while ((unsigned{same_key(slots + slot, key, shape.key_words)} |
            unsigned{is_vacant(slots + slot, shape.key_words)}) == 0) {
        slot += shape.words();
        if (slot == end) slot = 0;
    }
    return slot;
}

}  // namespace

Level::Level(RecordShape shape, std::size_t expected, Context& context)
    : shape_(shape),
      context_(&context),
      processes_(process_count(context.cluster())),
      tables_(tables_for(expected, context)) {
    for (Table& table : tables_) {
        table.slots = Buffer<Word>(context.memory());
        enlarge(table, expected / tables_.size());
    }
}

std::size_t Level::size() const {
    std::size_t size = 0;
    for (const Table& table : tables_) size += table.size;
    return size;
}

unsigned Level::top_bits() const {
    Word tops = 0;
    for (const Table& table : tables_) tops |= table.tops;
    return std::bit_width(tops);
}

void Level::enlarge(Table& table, std::size_t records) {
    const std::size_t capacity = 8 + saturated_bytes(static_cast<double>(records) / planned_load);
    Buffer<Word> old(context_->memory(),
                     saturated_bytes(static_cast<double>(capacity) * static_cast<double>(shape_.words())));
    std::swap(old, table.slots);
    table.capacity = capacity;
    Pacer pacer(*context_);
    for (const Word* record = old.begin(); record != old.end(); record += shape_.words()) {
        pacer.step(shape_.words());
        if (is_vacant(record, shape_.key_words)) continue;
        const std::size_t start = home(table, record, shape_.key_words) * shape_.words();
        std::copy_n(record, shape_.words(),
                    &table.slots[probe(table.slots.data(), table.slots.size(), start, record, shape_)]);
    }
}

/// Zeros stand for any shape.
template <std::size_t KeyWords, std::size_t Limbs>
__attribute__((flatten)) void Level::insert(Table& table, std::span<const Word> records) {
    constexpr std::size_t ahead = 16;
    const RecordShape shape = KeyWords == 0 ? shape_ : RecordShape{KeyWords, Limbs};
    const std::size_t count = records.size() / shape.words();
    Word* const slots = table.slots.data();
    const std::size_t end = table.slots.size();
    std::size_t added = 0;
    Word tops = 0;
    std::array<std::size_t, ahead> starts{};
    for (std::size_t index = 0; index < count + ahead; ++index) {
        if (index >= ahead) {
            const Word* const record = &records[(index - ahead) * shape.words()];
            Word* const slot = slots + probe(slots, end, starts[index % ahead], record, shape);
            added += is_vacant(slot, shape.key_words) ? 1 : 0;
            for (std::size_t word = 0; word < shape.key_words; ++word) slot[word] = record[word];
            Word carry = 0;
            for (std::size_t word = shape.key_words; word < shape.words(); ++word) {
                const Word term = record[word] + carry;
                slot[word] += term;
                carry = Word{term < carry} + Word{slot[word] < term};
            }
            tops |= slot[shape.words() - 1];
        }
        if (index < count) {
            const std::size_t start = home(table, &records[index * shape.words()], shape.key_words) * shape.words();
            starts[index % ahead] = start;
            __builtin_prefetch(slots + start);
            __builtin_prefetch(slots + std::min(start + 8, end));
        }
    }
    table.size += added;
    table.tops |= tops;
}

void Level::add(std::size_t table_index, std::span<const Word> records) {
    Table& table = tables_[table_index];
    std::unique_lock lock(table.mutex, std::try_to_lock);
    // The holder is soon done, unless it is enlarging the table; a wait in the kernel would cost more, and not poll.
    while (!lock.owns_lock() && !lock.try_lock()) {
        context_->poll();
        std::this_thread::yield();
    }
    const std::size_t most = table.size + records.size() / shape_.words();
    if (static_cast<double>(most) > greatest_load * static_cast<double>(table.capacity)) enlarge(table, most);
    switch (shape_.key_words == 2 ? shape_.limbs : 0) {
        case 1:
            return insert<2, 1>(table, records);
        case 2:
            return insert<2, 2>(table, records);
        case 3:
            return insert<2, 3>(table, records);
        case 4:
            return insert<2, 4>(table, records);
        default:
            return insert<0, 0>(table, records);
    }
}

const Word* Level::find(std::size_t table_index, const Word* key) const {
    const Table& table = tables_[table_index];
    const std::size_t start = home(table, key, shape_.key_words) * shape_.words();
    const Word* const slot = &table.slots[probe(table.slots.data(), table.slots.size(), start, key, shape_)];
    return is_vacant(slot, shape_.key_words) ? nullptr : slot + shape_.key_words;
}

}  // namespace linexact::orbits
