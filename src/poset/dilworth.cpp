#include "poset/dilworth.hpp"

#include <algorithm>

namespace linexact {
namespace {

class ChainMatching {
public:
    ChainMatching(const Dag& dag, Context& context)
        : dag_(dag), pacer_(context), next_(dag.size(), no_vertex), previous_(dag.size(), no_vertex) {
        for (Vertex lower = 0; lower < dag.size(); ++lower) {
            const auto uppers = dag.uppers(lower);
            const auto free = std::ranges::find_if(uppers, [&](Vertex upper) { return previous_[upper] == no_vertex; });
            if (free != uppers.end()) link(lower, *free);
        }
        while (augment()) {
        }
    }

    /// Koenig's theorem, applied to the last search, which found nothing.
    [[nodiscard]] std::vector<Vertex> antichain() const {
        std::vector<Vertex> members;
        for (Vertex vertex = 0; vertex < dag_.size(); ++vertex) {
            const bool searched_from = next_[vertex] == no_vertex || found_from_[next_[vertex]] != no_vertex;
            if (searched_from && found_from_[vertex] == no_vertex) members.push_back(vertex);
        }
        return members;
    }

    [[nodiscard]] std::vector<std::vector<Vertex>> chains() const {
        std::vector<std::vector<Vertex>> chains;
        for (Vertex bottom = 0; bottom < dag_.size(); ++bottom) {
            if (previous_[bottom] != no_vertex) continue;
            std::vector<Vertex>& chain = chains.emplace_back();
            for (Vertex vertex = bottom; vertex != no_vertex; vertex = next_[vertex]) chain.push_back(vertex);
        }
        return chains;
    }

private:
    void link(Vertex lower, Vertex upper) {
        next_[lower] = upper;
        previous_[upper] = lower;
    }

    bool augment() {
        found_from_.assign(dag_.size(), no_vertex);
        bool grew = false;
        for (Vertex top = dag_.size(); top-- > 0;) {
            if (next_[top] != no_vertex) continue;
            for (Vertex upper = search_from(top); upper != no_vertex;) {
                const Vertex lower = found_from_[upper];
                const Vertex displaced = next_[lower];
                link(lower, upper);
                upper = displaced;
                grew = true;
            }
        }
        return grew;
    }

    /// The bottom of a chain that an alternating path from this top of a chain reaches, if any.
    Vertex search_from(Vertex top) {
        searchers_.assign(1, top);
        for (std::size_t index = 0; index < searchers_.size(); ++index) {
            const Vertex searcher = searchers_[index];
            for (frontier_.assign(1, searcher); !frontier_.empty();) {
                const auto uppers = dag_.uppers(frontier_.back());
                frontier_.pop_back();
                pacer_.step(1 + uppers.size());
                for (const Vertex upper : uppers) {
                    if (found_from_[upper] != no_vertex) continue;
                    found_from_[upper] = searcher;
                    if (previous_[upper] == no_vertex) return upper;
                    searchers_.push_back(previous_[upper]);
                    frontier_.push_back(upper);
                }
            }
        }
        return no_vertex;
    }

    const Dag& dag_;
    Pacer pacer_;
    std::vector<Vertex> next_;
    std::vector<Vertex> previous_;
    std::vector<Vertex> found_from_;
    std::vector<Vertex> searchers_;
    std::vector<Vertex> frontier_;
};

}  // namespace

Dilworth dilworth(const Dag& dag, Context& context) {
    const ChainMatching matching(dag, context);
    return {matching.antichain(), matching.chains()};
}

}  // namespace linexact
