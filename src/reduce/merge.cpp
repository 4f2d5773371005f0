#include "reduce/merge.hpp"

#include "arithmetic/hash.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace linexact {
namespace {

/// The arcs on one side of a group that are still there.
struct Side {
    Vertex degree = 0;
    Vertex xor_of_ends = 0;  ///< The one end, when the degree is 1.
    std::uint64_t hash = 0;

    void toggle(Vertex end, int change) {
        degree += change;
        xor_of_ends ^= end;
        hash ^= scramble(end + 1);
    }
};

/// A group of merged vertices takes its lower arcs from one member, its bottom, and its upper arcs from another, its
/// top. So no arc is ever redrawn. A group goes by the number of its bottom.
class Merger {
public:
    Merger(const Contracted& order, ModuleTree& tree, Context& context)
        : dag_(order.dag),
          tree_(tree),
          pacer_(context),
          groups_(dag_.size()),
          group_of_top_(dag_.size()),
          buckets_(std::bit_ceil(dag_.size() + 1), no_vertex) {
        for (Vertex vertex = dag_.size(); vertex-- > 0;) {
            Group& group = groups_[vertex];
            group.node = order.nodes[vertex];
            group.top = group_of_top_[vertex] = vertex;
            for (const Vertex lower : dag_.lowers(vertex)) group.below.toggle(lower, 1);
            for (const Vertex upper : dag_.uppers(vertex)) group.above.toggle(upper, 1);
            pending_.push_back(vertex);
            pacer_.step();
        }
        while (!pending_.empty()) {
            const Vertex bottom = pending_.back();
            pending_.pop_back();
            if (is_bottom(bottom)) examine(bottom);
            pacer_.step();
        }
    }

    [[nodiscard]] Contracted remainder() const {
        std::vector<NodeId> nodes;
        std::vector<Vertex> number(dag_.size());
        std::vector<Arc> arcs;
        for (Vertex bottom = 0; bottom < dag_.size(); ++bottom) {
            if (!is_bottom(bottom)) continue;
            number[bottom] = static_cast<Vertex>(nodes.size());
            nodes.push_back(groups_[bottom].node);
            for (const Vertex lower : dag_.lowers(bottom)) {
                if (is_top(lower)) arcs.emplace_back(number[group_of_top_[lower]], number[bottom]);
            }
        }
        return {Dag(nodes.size(), arcs), nodes};
    }

private:
    struct Group {
        Side below;
        Side above;
        NodeId node = 0;
        Vertex top = no_vertex;
        Vertex next_in_bucket = no_vertex;
        bool filed = false;  ///< A live group is either in its bucket or pending.
    };

    [[nodiscard]] bool is_bottom(Vertex vertex) const { return groups_[vertex].top != no_vertex; }
    [[nodiscard]] bool is_top(Vertex vertex) const { return group_of_top_[vertex] != no_vertex; }
    Vertex& bucket(const Group& group) {
        return buckets_[(group.below.hash + 3 * group.above.hash) & (buckets_.size() - 1)];
    }

    /// Must come before any change to the group's sides.
    void reopen(Vertex bottom) {
        Group& group = groups_[bottom];
        if (!std::exchange(group.filed, false)) return;
        Vertex* link = &bucket(group);
        while (*link != bottom) link = &groups_[*link].next_in_bucket;
        *link = group.next_in_bucket;
        pending_.push_back(bottom);
    }

    void examine(Vertex bottom) {
        Group& group = groups_[bottom];
        while (group.above.degree == 1 && groups_[group.above.xor_of_ends].below.degree == 1) {
            stack(bottom, group.above.xor_of_ends);
            pacer_.step();
        }
        if (group.below.degree == 1) {
            if (const Vertex lower = group_of_top_[group.below.xor_of_ends]; groups_[lower].above.degree == 1) {
                stack(lower, bottom);
                return;
            }
        }
        for (Vertex other = bucket(group); other != no_vertex; other = groups_[other].next_in_bucket) {
            if (are_twins(other, bottom)) {
                absorb_twin(other, bottom);
                return;
            }
        }
        group.next_in_bucket = std::exchange(bucket(group), bottom);
        group.filed = true;
    }

    void stack(Vertex lower, Vertex upper) {
        reopen(lower);
        reopen(upper);
        Group& kept = groups_[lower];
        Group& gone = groups_[upper];
        kept.node = tree_.add(Kind::series, std::array{kept.node, gone.node});
        kept.above = gone.above;
        group_of_top_[kept.top] = no_vertex;
        kept.top = std::exchange(gone.top, no_vertex);
        group_of_top_[kept.top] = lower;
    }

    /// The hashes only nominate; the arcs decide. Walks the lists of `gone` alone, which then are never seen again.
    [[nodiscard]] bool are_twins(Vertex kept, Vertex gone) const {
        const Group& a = groups_[kept];
        const Group& b = groups_[gone];
        const auto alike = [](const Side& x, const Side& y) { return x.degree == y.degree && x.hash == y.hash; };
        const auto shares_lower = [&](Vertex v) {
            return !is_top(v) || std::ranges::binary_search(dag_.lowers(kept), v);
        };
        const auto shares_upper = [&](Vertex v) {
            return !is_bottom(v) || std::ranges::binary_search(dag_.uppers(a.top), v);
        };
        return alike(a.below, b.below) && alike(a.above, b.above) &&
               std::ranges::all_of(dag_.lowers(gone), shares_lower) &&
               std::ranges::all_of(dag_.uppers(b.top), shares_upper);
    }

    void absorb_twin(Vertex kept, Vertex gone) {
        groups_[kept].node = tree_.add(Kind::parallel, std::array{groups_[kept].node, groups_[gone].node});
        const Vertex top = std::exchange(groups_[gone].top, no_vertex);
        group_of_top_[top] = no_vertex;
        for (const Vertex lower : dag_.lowers(gone)) {
            if (!is_top(lower)) continue;
            reopen(group_of_top_[lower]);
            groups_[group_of_top_[lower]].above.toggle(gone, -1);
        }
        for (const Vertex upper : dag_.uppers(top)) {
            if (!is_bottom(upper)) continue;
            reopen(upper);
            groups_[upper].below.toggle(top, -1);
        }
        pacer_.step(dag_.lowers(gone).size() + dag_.uppers(top).size());
    }

    const Dag& dag_;
    ModuleTree& tree_;
    Pacer pacer_;
    std::vector<Group> groups_;
    std::vector<Vertex> group_of_top_;
    std::vector<Vertex> buckets_;
    std::vector<Vertex> pending_;
};

}  // namespace

Contracted merge_neighbours(const Contracted& order, ModuleTree& tree, Context& context) {
    return Merger(order, tree, context).remainder();
}

}  // namespace linexact
