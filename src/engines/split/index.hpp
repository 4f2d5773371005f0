// Gives each state its Ref, from any number of threads.
//
// Moves lower the level, so each level has a hash table of its own, which is dropped when that level's turn comes. A
// slot holds half of the hash and the Ref. Threads fill pages of their own and publish a state with one
// compare-and-swap; they hold a shared lock, which is taken exclusively only to grow an array.
#pragma once

#include "engines/split/graph.hpp"

#include <atomic>
#include <shared_mutex>

namespace linexact::split {

class Index {
public:
    using Lock = std::shared_lock<std::shared_mutex>;

    /// The pages that one thread is filling, by level and length.
    class OpenPages {
        friend Index;
        struct Cursor {
            Ref next = 0;
            Ref end = 0;
        };
        std::vector<std::vector<Cursor>> cursors_;
    };

    /// Starts the graph, with a page for each factor.
    Index(Graph& graph, const Shape& shape, const Factors& factors, Context& context);

    [[nodiscard]] Lock lock() { return Lock(mutex_); }

    template <std::size_t N>
    [[nodiscard]] static std::uint32_t tag_of(const Row<N>& state) {
        Word hash = 0;
        for (std::size_t index = 0; index < state.size(); ++index) {
            const __uint128_t product = static_cast<__uint128_t>(hash ^ state[index]) * 0x9e3779b97f4a7c15;
            hash = static_cast<Word>(product) ^ static_cast<Word>(product >> 64);
        }
        return static_cast<std::uint32_t>(hash * 0xbf58476d1ce4e5b9 >> 32);
    }

    void prefetch_slot(Vertex level, std::uint32_t tag) const { __builtin_prefetch(tables_[level].home(tag)); }

    /// The lock may be let go for a while.
    template <std::size_t N>
    [[nodiscard]] Ref find_or_add(const Row<N>& state, Vertex level, std::uint32_t tag, OpenPages& open, Lock& lock) {
        Table& table = tables_[level];
        for (Word* slot = table.home(tag);;) {
            Word seen = std::atomic_ref(*slot).load(std::memory_order_acquire);
            if (seen == 0) {
                const Vertex length = shape_.length(state);
                if (!has_room(open, level, length)) {
                    open_page(open, level, length, lock);
                    slot = table.home(tag);
                    continue;
                }
                Ref& next = open.cursors_[level][length].next;
                std::copy_n(state.data(), state.size(), &graph_.keys[next * state.size()]);
                if (std::atomic_ref(*slot).compare_exchange_strong(seen, Word{tag} << 32 | next)) return next++;
            }
            const auto ref = static_cast<Ref>(seen);
            if (seen >> 32 == tag && state.equals(&graph_.keys[ref * state.size()])) return ref;
            if (++slot == table.first + table.size) slot = table.first;
        }
    }

    /// Once all higher levels are done and no thread is at work: completes the level's list of pages.
    void begin_level(Vertex level);
    /// Then, for each thread.
    void close_pages(OpenPages& open, Vertex level);
    [[nodiscard]] std::size_t page_count() const { return page_count_; }

private:
    struct Table {
        /// Until the level has a state, this is a shared empty slot that nobody writes.
        Word* first = nullptr;
        std::size_t size = 0;
        Buffer<Word> slots;
        std::size_t pages = 0;

        [[nodiscard]] Word* home(std::uint32_t tag) const { return first + (tag * size >> 32); }
    };

    [[nodiscard]] static bool has_room(const OpenPages& open, Vertex level, Vertex length) {
        if (level >= open.cursors_.size() || length >= open.cursors_[level].size()) return false;
        return open.cursors_[level][length].next != open.cursors_[level][length].end;
    }
    __attribute__((noinline)) void open_page(OpenPages& open, Vertex level, Vertex length, Lock& lock);
    void make_room(Vertex level);
    void rehash(Table& table, std::size_t size);

    Graph& graph_;
    const Shape& shape_;
    Context& context_;
    Reservation reservation_;
    std::vector<Table> tables_;
    Word empty_slot_ = 0;
    Vertex current_level_;
    std::size_t listed_pages_ = 0;
    alignas(64) std::shared_mutex mutex_;
    std::atomic<std::size_t> page_count_ = 0;
};

}  // namespace linexact::split
