#include "poset/covers.hpp"

#include "poset/walks.hpp"

#include <algorithm>
#include <bitset>

namespace linexact {
namespace {

constexpr Vertex batch_size = 256;
using Batch = std::bitset<batch_size>;

/// For each vertex, its last upper that another path might reach, or 0 if there is none.
std::vector<Vertex> last_doubtful_uppers(const Dag& dag) {
    const std::vector<Vertex> height = heights(dag);
    std::vector<Vertex> last(dag.size());
    for (Vertex lower = 0; lower < dag.size(); ++lower) {
        for (const Vertex upper : dag.uppers(lower)) {
            if (upper != dag.uppers(lower).front() && lower != dag.lowers(upper).back() &&
                height[upper] > height[lower] + 1) {
                last[lower] = upper;
            }
        }
    }
    return last;
}

}  // namespace

Dag covers(const Dag& dag, Context& context) {
    const std::vector<Vertex> last_doubtful = last_doubtful_uppers(dag);
    std::vector<Arc> kept;
    // far_below[v - first] holds the members of the batch that reach v by two or more arcs.
    std::vector<Batch> far_below;
    Reservation reservation(context.memory());
    Pacer pacer(context);
    for (Vertex first = 0; first < dag.size(); first += batch_size) {
        const Vertex end = std::min(dag.size(), first + batch_size);
        const Vertex last = *std::max_element(last_doubtful.begin() + first, last_doubtful.begin() + end);
        const std::size_t window = last < first ? 0 : last - first + 1;
        reservation.resize(std::max(reservation.bytes(), 2 * window * sizeof(Batch)));
        far_below.assign(window, {});
        std::vector<Batch> below(window);
        for (Vertex vertex = first; vertex - first < window; ++vertex) {
            const Batch& own = below[vertex - first] |= far_below[vertex - first];
            pacer.step(1 + dag.uppers(vertex).size());
            if (vertex >= end && own.none()) continue;
            for (const Vertex upper : dag.uppers(vertex)) {
                if (upper > last) break;
                far_below[upper - first] |= own;
                if (vertex < end) below[upper - first].set(vertex - first);
            }
        }
        for (Vertex lower = first; lower < end; ++lower) {
            for (const Vertex upper : dag.uppers(lower)) {
                if (upper > last || !far_below[upper - first][lower - first]) kept.emplace_back(lower, upper);
            }
        }
    }
    return kept.size() == dag.arc_count() ? dag : Dag(dag.size(), kept);
}

}  // namespace linexact
