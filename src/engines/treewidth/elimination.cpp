#include "engines/treewidth/elimination.hpp"

#include "arithmetic/hash.hpp"

#include <algorithm>
#include <queue>

namespace linexact::treewidth {
namespace {

class Eliminator {
public:
    Eliminator(const Dag& covers, std::uint64_t attempt, std::size_t widest, Context& context)
        : attempt_(attempt),
          widest_(widest),
          pacer_(context),
          reservation_(context.memory(), 32 * (4 * std::size_t{covers.size()} + covers.arc_count())),
          edges_(covers.size()),
          keys_(covers.size()) {
        for (Vertex vertex = 0; vertex < covers.size(); ++vertex) {
            edges_[vertex].reserve(covers.lowers(vertex).size() + covers.uppers(vertex).size() + 4);
            for (const Vertex lower : covers.lowers(vertex)) edges_[vertex].push_back({lower, false});
            for (const Vertex upper : covers.uppers(vertex)) edges_[vertex].push_back({upper, false});
        }
        for (Vertex vertex = 0; vertex < covers.size(); ++vertex) enqueue(vertex);
    }

    Elimination run() {
        Elimination result;
        while (!queue_.empty()) {
            const auto [key, vertex] = queue_.top();
            queue_.pop();
            if (key != keys_[vertex]) continue;
            result.width = std::max(result.width, edges_[vertex].size());
            result.order.push_back(vertex);
            remove(vertex);
        }
        if (result.order.size() < edges_.size()) result.width = widest_ + 1;
        return result;
    }

private:
    struct Edge {
        Vertex to;
        /// Whether some table holds both ends.
        bool in_table;
    };
    static constexpr std::uint64_t not_queued = ~std::uint64_t{0};

    Edge* find(Vertex from, Vertex to) {
        pacer_.step(edges_[from].size());
        const auto edge = std::ranges::find(edges_[from], to, &Edge::to);
        return edge == edges_[from].end() ? nullptr : &*edge;
    }

    std::uint64_t missing_edges(Vertex vertex) {
        std::uint64_t missing = 0;
        for (const Edge& a : edges_[vertex]) {
            for (const Edge& b : edges_[vertex]) missing += a.to < b.to && find(a.to, b.to) == nullptr ? 1 : 0;
        }
        return missing;
    }

    // Among equals it is best to carry a table on by prefix sums, and worst to start a new one, which must later be
    // multiplied with another. If one must be started, the end of a branch is the place.
    std::uint64_t key_of(Vertex vertex) {
        const std::uint64_t degree = edges_[vertex].size();
        if (degree > widest_) return not_queued;
        std::uint64_t in_tables = 0;
        std::uint64_t least_degree = 255;
        for (const Edge& edge : edges_[vertex]) {
            in_tables += edge.in_table ? 1 : 0;
            least_degree = std::min<std::uint64_t>(least_degree, edges_[edge.to].size());
        }
        const std::uint64_t kind = in_tables == 0 ? 2 + least_degree : in_tables == degree ? 1 : 0;
        const std::uint64_t noise = attempt_ == 0 ? 0 : scramble(attempt_ << 32 | vertex) >> 48;
        const std::uint64_t first = attempt_ % 3 == 0 ? degree : missing_edges(vertex) + (attempt_ % 3 - 1) * degree;
        // Every other attempt trusts chance more than the kind.
        return first << 48 | degree << 32 | (attempt_ % 2 == 0 ? kind << 16 | noise : noise);
    }

    void enqueue(Vertex vertex) {
        keys_[vertex] = key_of(vertex);
        if (keys_[vertex] != not_queued) queue_.emplace(keys_[vertex], vertex);
    }

    void remove(Vertex vertex) {
        const std::vector<Edge> edges = std::move(edges_[vertex]);
        keys_[vertex] = not_queued;
        if (edges.size() > 2) reservation_.grow(16 * edges.size() * edges.size());
        for (const Edge& a : edges) {
            *find(a.to, vertex) = edges_[a.to].back();
            edges_[a.to].pop_back();
            for (const Edge& b : edges) {
                if (b.to == a.to) continue;
                Edge* edge = find(a.to, b.to);
                (edge != nullptr ? *edge : edges_[a.to].emplace_back()) = {b.to, true};
            }
        }
        for (const Edge& edge : edges) enqueue(edge.to);
    }

    using Entry = std::pair<std::uint64_t, Vertex>;

    std::uint64_t attempt_;
    std::size_t widest_;
    Pacer pacer_;
    Reservation reservation_;
    std::vector<std::vector<Edge>> edges_;
    std::vector<std::uint64_t> keys_;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
};

}  // namespace

Elimination eliminate(const Dag& covers, std::uint64_t attempt, std::size_t widest, Context& context) {
    return Eliminator(covers, attempt, widest, context).run();
}

}  // namespace linexact::treewidth
