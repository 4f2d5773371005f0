// Finds all states, level by level from the top.
#include "engines/split/graph.hpp"
#include "engines/split/index.hpp"
#include "engines/split/parts.hpp"
#include "engines/split/splitter.hpp"

#include <algorithm>
#include <deque>
#include <iterator>

namespace linexact::split {
namespace {

/// Below so many states in a level, waking a thread costs more than it saves; and likewise for starting one.
constexpr std::size_t least_states_to_share = 96;
constexpr std::size_t least_states_for_threads = 1024;

/// What one thread keeps from task to task.
struct alignas(64) Scout {
    Scout(const Shape& shape, Context& context)
        : links(context.memory(), (shape.size() + 1) * std::min<std::size_t>(shape.words(), 4)),
          keys(context.memory()),
          requests(context.memory()) {}

    /// Room for a page's moves, where they stay.
    Ref* allocate(std::size_t count, Context& context) {
        if (store.empty() || used + count > store.back().size()) {
            stored += store.empty() ? 0 : store.back().size();
            store.emplace_back(context.memory(),
                               std::max(count, std::clamp<std::size_t>(stored / 2, 1 << 10, 1 << 22)));
            used = 0;
        }
        return &store.back()[std::exchange(used, used + count)];
    }

    Index::OpenPages open;
    Buffer<Word> links;
    /// A page's moves wait here as sets, so that they can be looked up in one go.
    Buffer<Word> keys;
    Buffer<Request> requests;
    std::vector<Vertex> weighted_sources;
    std::vector<Buffer<Ref>> store;
    std::size_t used = 0;
    std::size_t stored = 0;
};

struct Expedition {
    const Shape& shape;
    const Factors& factors;
    Graph& graph;
    Index& index;
    Context& context;
};

/// Appends to a scout's requests. An empty set stands for the factor in its marks.
template <std::size_t N>
class RequestWriter {
public:
    RequestWriter(Scout& scout, std::size_t words) : scout_(scout), words_(N == 0 ? words : N) {}

    void reserve(std::size_t more) {
        if (count_ + more + Index::lookahead > scout_.requests.size()) grow(scout_, count_ + more, words_);
        keys_ = scout_.keys.data();
        requests_ = scout_.requests.data();
    }
    void add(const Row<N>& set, Ref marks) {
        for (std::size_t word = 0; word < set.size(); ++word) keys_[count_ * set.size() + word] = set[word];
        requests_[count_++].marks = marks;
    }
    void add_factor(Ref factor) { add(Row<N>(words_), factor | more_follow); }
    void end_move() { requests_[count_ - 1].marks &= ~more_follow; }
    [[nodiscard]] std::size_t count() const { return count_; }

private:
    __attribute__((noinline)) static void grow(Scout& scout, std::size_t count, std::size_t words) {
        scout.requests.resize(count + count / 2 + 256);
        scout.keys.resize(scout.requests.size() * words);
    }

    Scout& scout_;
    std::size_t words_;
    std::size_t count_ = 0;
    Word* keys_ = nullptr;
    Request* requests_ = nullptr;
};

template <std::size_t N>
__attribute__((noinline)) void find_weighted_sources(const Expedition& expedition, Row<N> state, Scout& scout) {
    scout.weighted_sources.clear();
    expedition.shape.for_each_live_source(state, [&](Vertex source) {
        if (expedition.factors.of_element[source] != one) scout.weighted_sources.push_back(source);
    });
}

template <std::size_t N, class Splitter>
void request_moves(const Expedition& expedition, const Row<N>& state, Splitter& splitter, Scout& scout,
                   RequestWriter<N>& writer) {
    const Ref* factors = expedition.factors.of_element.empty() ? nullptr : expedition.factors.of_element.data();
    if (factors != nullptr) find_weighted_sources(expedition, state, scout);
    writer.reserve(splitter.look_at(state) * (3 + scout.weighted_sources.size()));
    splitter.for_each_move(state, [&](Vertex mover, const Row<N>& part, const Row<N>& others) {
        if (factors != nullptr) {
            if (factors[mover] != one) writer.add_factor(factors[mover]);
            for (const Vertex source : scout.weighted_sources) {
                if (has_bit(expedition.shape.up<N>(source), mover)) writer.add_factor(factors[source]);
            }
        }
        if (others.any()) writer.add(others, more_follow);
        writer.add(part, one);
    });
}

template <std::size_t N, class Splitter>
void expand(const Expedition& expedition, std::span<const Ref> pages, Scout& scout) {
    const Shape& shape = expedition.shape;
    Graph& graph = expedition.graph;
    const std::size_t words = N == 0 ? shape.words() : N;
    Pacer pacer(expedition.context);
    Splitter splitter(shape, scout.links.data(), expedition.context);
    PartFinder<N> finder(shape, expedition.context);
    for (const Ref number : pages) {
        Index::Lock lock = expedition.index.lock();
        const Page page = graph.pages[number];
        RequestWriter<N> writer(scout, words);
        std::array<Ref, page_states> ends;
        for (Ref place = 0; place < page.filled; ++place) {
            const Row<N> state(&graph.keys[(number * page_states + place) * words], words);
            if (page.is_product) {
                finder.for_each_part(state, [&](const Row<N>& part) {
                    writer.reserve(1);
                    writer.add(part, more_follow);
                });
                writer.end_move();
            } else {
                request_moves(expedition, state, splitter, scout, writer);
            }
            ends[place] = static_cast<Ref>(writer.count());
            pacer.step(shape.size());
        }
        const std::span<Request> requests(scout.requests.data(), writer.count());
        Index::address<N>(shape, scout.keys.data(), requests, pacer);
        Ref* moves = scout.allocate(page.filled + requests.size(), expedition.context);
        expedition.index.look_up(scout.keys.data(), requests, std::copy_n(ends.data(), page.filled, moves), finder,
                                 scout.open, lock);
        graph.pages[number].moves = moves;
    }
}

template <std::size_t N, std::size_t T>
void expand_in_lanes(const Expedition& expedition, std::span<const Ref> pages, Scout& scout) {
    run_on(expedition.context.vector_path(),
           [&](auto on) { expand<N, Splitter<N, T, lanes_on(decltype(on)::path)>>(expedition, pages, scout); });
}

auto* choose_expand(const Shape& shape) {
    const std::size_t sink_words = words_for(shape.sink_count());
    if (shape.words() == 1) return &expand_in_lanes<1, 1>;
    if (shape.words() == 2) return &expand_in_lanes<2, 1>;
    if (shape.words() == 4 && sink_words <= 2) return &expand_in_lanes<4, 2>;
    return &expand<0, WideSplitter>;
}

void add_roots(const Expedition& expedition, Scout& scout) {
    const Shape& shape = expedition.shape;
    RequestWriter<0> writer(scout, shape.words());
    writer.reserve(1);
    PartFinder<0> finder(shape, expedition.context);
    finder.for_each_part({shape.all(), shape.words()}, [&](const Row<0>& part) {
        writer.add(part, one);
        writer.reserve(1);
    });
    const std::span<Request> requests(scout.requests.data(), writer.count());
    Pacer pacer(expedition.context);
    Index::address<0>(shape, scout.keys.data(), requests, pacer);
    expedition.graph.roots.resize(requests.size());
    Index::Lock lock = expedition.index.lock();
    expedition.index.look_up(scout.keys.data(), requests, expedition.graph.roots.data(), finder, scout.open, lock);
}

}  // namespace

Graph explore(const Shape& shape, const Factors& factors, Context& context) {
    Graph graph;
    Index index(graph, shape, factors, context);
    const Expedition expedition{shape, factors, graph, index, context};
    const auto expand_pages = choose_expand(shape);
    std::deque<Scout> scouts;
    add_roots(expedition, scouts.emplace_back(shape, context));

    std::size_t all_states = 0;
    for (Vertex level = graph.end_level(); level-- > 1;) {
        index.begin_level(level);
        for (Scout& scout : scouts) index.close_pages(scout.open, level);
        const std::span<const Ref> pages = graph.levels[level];
        std::size_t states = 0;
        for (const Ref page : pages) states += graph.pages[page].is_product ? 0 : graph.pages[page].filled;
        all_states += states;

        const bool shared = states >= least_states_to_share && all_states >= least_states_for_threads;
        while (shared && scouts.size() < context.threads()) scouts.emplace_back(shape, context);
        share_out(pages, shared ? scouts.size() : 1, 64, context,
                  [&](std::span<const Ref> some, unsigned worker) { expand_pages(expedition, some, scouts[worker]); });
        context.add_states(states);
        context.set_fraction(exploring_share * (graph.end_level() - level) / graph.end_level());
    }
    index.begin_level(0);
    graph.pages.resize(index.page_count());
    for (Scout& scout : scouts) std::move(scout.store.begin(), scout.store.end(), std::back_inserter(graph.move_store));
    return graph;
}

}  // namespace linexact::split
