// The connected parts that each move from a state leaves.
//
// An up-set is the union of its links: the up-sets of its minimal elements and of its live sources. Removing v takes
// away just the links that hold v. Two links meet if and only if they share a sink, so parts are found on the sinks
// alone, usually one word, and for a vector of moves at once.
#pragma once

#include "engines/split/lanes.hpp"
#include "engines/split/shape.hpp"

namespace linexact::split {

/// Scratch space for a Splitter.
struct SplitterRoom {
    static constexpr std::size_t most_lanes = lanes_on(VectorPath::avx512);

    explicit SplitterRoom(const Shape& shape) : movers(shape.non_sources() + most_lanes), links(shape.size() + 1) {}

    std::vector<Vertex> movers;
    std::vector<const Word*> links;
};

/// For rows of N words of which the first T hold the sinks. Both are 0 for rows of any size.
template <std::size_t N, std::size_t T, std::size_t Count>
class Splitter {
public:
    using Set = Row<N>;
    using Sinks = Row<T>;

    Splitter(const Shape& shape, SplitterRoom& room, Pacer& pacer)
        : shape_(shape),
          pacer_(pacer),
          movers_(room.movers.data()),
          links_(room.links.data()),
          sinks_(shape.sinks(), words_for(shape.sink_count())),
          core_(sinks_.size()) {}

    /// For each minimal element v, calls out.part(part) for the parts of state - v, the main one last, and then
    /// out.end_move(v). A lone sink with no live source and no load is left out: its polynomial is just 1 - t.
    template <class Out>
    void split(const Set& state, Out& out) {
        find_links(state);
        const Sinks loaded = sinks_of(state.data()).keep(shape_.loaded());
        for (std::size_t first = 0; first < mover_count_; first += Count) {
            if constexpr (N != 0) spread_in_lanes(first);
            for (std::size_t lane = 0; lane < std::min(Count, mover_count_ - first); ++lane) {
                const Vertex mover = movers_[first + lane];
                Set rest = Set(state).flip(mover);
                Sinks apart = held_sinks(lane, mover).add(loaded.data()).keep(rest.data());
                drop_sinks(rest, Sinks(sinks_).drop(apart.data()));
                if constexpr (N != 0) apart.drop(in_lane(reached_, lane).data());
                while (apart.any()) {
                    const Sinks found = apart.is_single() ? apart : spread(apart.first(), mover);
                    const Set part = under(found).keep(rest.data());
                    out.part(part);
                    rest.drop(part.data());
                    apart.drop(found.data());
                }
                if (rest.any()) out.part(rest);
                out.end_move(mover);
            }
        }
    }

private:
    using Vector = Lanes<Count>;

    [[nodiscard]] Sinks sinks_of(const Word* row) const { return Sinks(row, sinks_.size()).keep(sinks_.data()); }

    static void drop_sinks(Set& set, const Sinks& sinks) {
        Set wide(set.size());
        std::copy_n(sinks.data(), sinks.size(), wide.data());
        set.drop(wide.data());
    }

    /// Lists the movers and the links. Links that no move takes away merge into a core, which makes most others idle.
    void find_links(const Set& state) {
        std::size_t mover_count = 0;
        Set interior = state;
        shape_.for_each_minimal(state, [&](Vertex mover) {
            movers_[mover_count++] = mover;
            interior.flip(mover);
        });
        std::size_t link_count = 0;
        Sinks core(sinks_.size());
        shape_.for_each_inner_minimal(interior, [&](Vertex element) {
            const Sinks top = sinks_of(shape_.up<N>(element));
            const bool joins = core.meets(top.data()) | !core.any();
            core.add_if(joins, top.data());
            links_[link_count] = shape_.up<N>(element);
            link_count += joins ? 0 : 1;
        });
        const auto offer = [&](const Word* link, bool present) {
            links_[link_count] = link;
            link_count += (present & !core.holds(sinks_of(link).data())) ? 1 : 0;
        };
        for (std::size_t index = 0; index < mover_count && movers_[index] >= shape_.sink_count(); ++index) {
            offer(shape_.up<N>(movers_[index]), true);
        }
        for (Vertex source = shape_.non_sources(), end = shape_.size(); source < end; ++source) {
            offer(shape_.up<N>(source), state.holds(shape_.up<N>(source)));
        }
        core_ = core;
        mover_count_ = mover_count;
        link_count_ = link_count;
        pacer_.step((shape_.size() + mover_count * link_count) * state.size());
    }

    /// For a vector of moves: the sinks that some link still holds, and those of one part.
    void spread_in_lanes(std::size_t first) {
        std::array<Vector, N> mover;
        for (std::size_t word = 0; word < N; ++word) {
            Vector elements;
            widen(elements, &movers_[first]);
            mover[word] = unless(Vector(elements.raw / word_bits ^ word), elements.single_bits());
        }
        std::array<Vector, T> held;
        for (std::size_t word = 0; word < T; ++word) held[word] = Vector::all(core_[word]);
        std::array<Vector, T> reached = held;
        for (bool unfinished = true; unfinished;) {
            const std::array<Vector, T> before = reached;
            for (std::size_t link = 0; link < link_count_; ++link) follow(links_[link], mover, held, reached);
            Vector grown;
            Vector missing;
            for (std::size_t word = 0; word < T; ++word) {
                grown = grown | (reached[word] ^ before[word]);
                missing = missing | (reached[word] ^ held[word]);
            }
            unfinished = any(where(grown, missing));
        }
        for (std::size_t word = 0; word < T; ++word) {
            held[word].store(held_[word].data());
            reached[word].store(reached_[word].data());
        }
    }

    void follow(const Word* link, const std::array<Vector, N>& mover, std::array<Vector, T>& held,
                std::array<Vector, T>& reached) const {
        Vector gone;
        for (std::size_t word = 0; word < N; ++word) gone = gone | (mover[word] & Vector::all(link[word]));
        std::array<Vector, T> top;
        Vector shared;
        Vector started;
        for (std::size_t word = 0; word < T; ++word) {
            top[word] = unless(gone, Vector::all(link[word]) & Vector::all(sinks_[word]));
            held[word] = held[word] | top[word];
            shared = shared | (reached[word] & top[word]);
            started = started | reached[word];
        }
        for (std::size_t word = 0; word < T; ++word) {
            reached[word] = reached[word] | where(shared, top[word]) | unless(started, top[word]);
        }
    }

    using LaneWords = std::array<std::array<Word, Count>, T>;

    [[nodiscard]] Sinks in_lane(const LaneWords& words, std::size_t lane) const {
        Sinks sinks(T);
        for (std::size_t word = 0; word < T; ++word) sinks.data()[word] = words[word][lane];
        return sinks;
    }

    [[nodiscard]] Sinks held_sinks([[maybe_unused]] std::size_t lane, [[maybe_unused]] Vertex mover) {
        if constexpr (N != 0) return in_lane(held_, lane);
        Sinks held = core_;
        for (std::size_t link = 0; link < link_count_; ++link) held.add_if(!has(links_[link], mover), links_[link]);
        pacer_.step(link_count_ * held.size());
        return held.keep(sinks_.data());
    }

    /// The sinks in the same part as this one, once the mover has left.
    [[nodiscard]] Sinks spread(Vertex sink, Vertex mover) {
        Sinks found = Sinks(sinks_.size()).flip(sink);
        for (bool grown = true; grown;) {
            const Sinks before = found;
            found.add_if(found.meets(core_.data()), core_.data());
            for (std::size_t index = 0; index < link_count_; ++index) {
                const Word* link = links_[index];
                found.add_if(found.meets(link) & !has(link, mover), sinks_of(link).data());
            }
            grown = !found.equals(before.data());
            if constexpr (N == 0) pacer_.step(link_count_ * found.size());
        }
        return found;
    }

    [[nodiscard]] Set under(const Sinks& sinks) const {
        Set set(shape_.words());
        sinks.for_each([&](Vertex sink) { set.add(shape_.down<N>(sink)); });
        return set;
    }

    const Shape& shape_;
    Pacer& pacer_;
    Vertex* movers_;
    const Word** links_;
    std::size_t mover_count_ = 0;
    std::size_t link_count_ = 0;
    Sinks sinks_;
    Sinks core_;
    LaneWords held_{};
    LaneWords reached_{};
};

}  // namespace linexact::split
