// Finds all states, level by level from the top.
#include "engines/split/graph.hpp"
#include "engines/split/index.hpp"
#include "engines/split/splitter.hpp"

#include <deque>

namespace linexact::split {
namespace {

/// Parts wait in a queue of this size, so that their slots reach the cache before they are looked up.
constexpr std::size_t queue_size = 64;
/// Below so many states in a level, waking a thread costs more than it saves; and likewise for starting one.
constexpr std::size_t least_states_to_share = 128;
constexpr std::size_t least_states_for_threads = 2048;

/// What one thread keeps from task to task.
struct alignas(64) Scout {
    Scout(const Shape& shape, Context& context)
        : room(shape), queued_keys(queue_size * shape.words()), refs(context.memory()) {}

    /// Copies the first `count` refs to where they stay.
    const Ref* keep(std::size_t count, Context& context) {
        if (store.empty() || used + count > store.back().size()) {
            stored += store.empty() ? 0 : store.back().size();
            store.emplace_back(context.memory(),
                               std::max(count, std::clamp<std::size_t>(stored / 2, 1 << 10, 1 << 22)));
            used = 0;
        }
        return std::copy_n(refs.data(), count, &store.back()[std::exchange(used, used + count)]) - count;
    }

    SplitterRoom room;
    Index::OpenPages open;
    std::vector<Word> queued_keys;
    std::vector<Vertex> weighted_sources;
    Buffer<Ref> refs;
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

/// Takes the parts that a Splitter finds, and writes a page's moves.
template <std::size_t N>
class MoveWriter {
public:
    MoveWriter(const Expedition& expedition, Scout& scout)
        : shape_(expedition.shape),
          factors_(expedition.factors),
          index_(expedition.index),
          scout_(scout),
          lock_(index_.lock()),
          has_factors_(!factors_.of_element.empty()) {}

    void begin_page(Ref states) { end_ = first_ref_ = states; }

    void begin_state(const Row<N>& state) {
        if (has_factors_) {
            scout_.weighted_sources.clear();
            shape_.for_each_live_source(state, [&](Vertex source) {
                if (factors_.of_element[source] != one) scout_.weighted_sources.push_back(source);
            });
        }
        begin_move();
    }

    void part(const Row<N>& part) {
        if (queued_ == queue_size) look_up();
        const Wanted wanted{shape_.level(part), Index::tag_of(part), static_cast<Ref>(end_)};
        index_.prefetch_slot(wanted.level, wanted.tag);
        std::copy_n(part.data(), part.size(), &scout_.queued_keys[queued_ * part.size()]);
        queue_[queued_++] = wanted;
        refs_[end_++] = more_follow;
    }

    void end_move(Vertex mover) {
        if (has_factors_) add_factors(mover);
        if (end_ == move_start_) refs_[end_++] = one;
        refs_[end_ - 1] &= ~more_follow;
        begin_move();
    }

    void end_state(Ref place) { refs_[place] = static_cast<Ref>(end_ - first_ref_); }

    /// Returns the number of words written.
    std::size_t end_page() {
        look_up();
        return end_;
    }

private:
    struct Wanted {
        Vertex level;
        std::uint32_t tag;
        Ref position;
    };

    void begin_move() {
        move_start_ = end_;
        if (end_ >= safe_end_) grow();
    }

    /// A move has at most one ref for each element.
    __attribute__((noinline)) void grow() {
        scout_.refs.ensure(end_ + shape_.size() + 256);
        refs_ = scout_.refs.data();
        safe_end_ = scout_.refs.size() - shape_.size();
    }

    void add_factors(Vertex mover) {
        if (factors_.of_element[mover] != one) refs_[end_++] = factors_.of_element[mover] | more_follow;
        for (const Vertex source : scout_.weighted_sources) {
            if (has(shape_.up<N>(source), mover)) refs_[end_++] = factors_.of_element[source] | more_follow;
        }
    }

    void look_up() {
        const std::size_t words = N == 0 ? shape_.words() : N;
        for (std::size_t index = 0; index < queued_; ++index) {
            const Wanted wanted = queue_[index];
            const Row<N> part(&scout_.queued_keys[index * words], words);
            refs_[wanted.position] |= index_.find_or_add(part, wanted.level, wanted.tag, scout_.open, lock_);
        }
        queued_ = 0;
    }

    const Shape& shape_;
    const Factors& factors_;
    Index& index_;
    Scout& scout_;
    Index::Lock lock_;
    bool has_factors_;
    Ref* refs_ = nullptr;
    std::size_t first_ref_ = 0;
    std::size_t move_start_ = 0;
    std::size_t end_ = 0;
    std::size_t safe_end_ = 0;
    std::size_t queued_ = 0;
    std::array<Wanted, queue_size> queue_;
};

template <std::size_t N, std::size_t T, std::size_t Count>
void expand(const Expedition& expedition, std::span<const Ref> pages, Scout& scout) {
    Graph& graph = expedition.graph;
    const std::size_t words = expedition.shape.words();
    Pacer pacer(expedition.context);
    Splitter<N, T, Count> splitter(expedition.shape, scout.room, pacer);
    MoveWriter<N> writer(expedition, scout);
    for (const Ref page : pages) {
        const Ref states = graph.pages[page].filled;
        writer.begin_page(states);
        for (Ref place = 0; place < states; ++place) {
            const Row<N> state(&graph.keys[(page * page_states + place) * words], words);
            writer.begin_state(state);
            splitter.split(state, writer);
            writer.end_state(place);
        }
        const std::size_t written = writer.end_page();
        graph.pages[page].moves = scout.keep(written, expedition.context);
    }
}

template <std::size_t N, std::size_t T>
void expand_on_path(const Expedition& expedition, std::span<const Ref> pages, Scout& scout) {
    run_on(expedition.context.vector_path(),
           [&](auto on) { expand<N, T, lanes_on(decltype(on)::path)>(expedition, pages, scout); });
}

auto* choose_expand(const Shape& shape) {
    const std::size_t sink_words = words_for(shape.sink_count());
    if (shape.words() == 1) return &expand_on_path<1, 1>;
    if (shape.words() == 2) return sink_words == 1 ? &expand_on_path<2, 1> : &expand_on_path<2, 2>;
    if (shape.words() == 4 && sink_words <= 2) return &expand_on_path<4, 2>;
    return &expand<0, 0, 1>;
}

void add_roots(const Expedition& expedition, Scout& scout) {
    const Shape& shape = expedition.shape;
    Index::Lock lock = expedition.index.lock();
    PartFinder<0>(shape, expedition.context).for_each_part({shape.all(), shape.words()}, [&](const Row<0>& part) {
        expedition.graph.roots.push_back(
            expedition.index.find_or_add(part, shape.level(part), Index::tag_of(part), scout.open, lock));
    });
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
        for (const Ref page : pages) states += graph.pages[page].filled;
        all_states += states;

        const bool shared = states >= least_states_to_share && all_states >= least_states_for_threads;
        while (shared && scouts.size() < context.threads()) scouts.emplace_back(shape, context);
        share_pages(pages, shared ? scouts.size() : 1, context, [&](std::span<const Ref> some, unsigned worker) {
            expand_pages(expedition, some, scouts[worker]);
        });
        context.add_states(states);
        context.set_fraction(exploring_share * (graph.end_level() - level) / graph.end_level());
    }
    index.begin_level(0);
    graph.pages.resize(index.page_count());
    for (Scout& scout : scouts) std::move(scout.store.begin(), scout.store.end(), std::back_inserter(graph.move_store));
    return graph;
}

}  // namespace linexact::split
