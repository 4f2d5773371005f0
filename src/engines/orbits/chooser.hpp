// Picking the one ideal that stands for an orbit: of the maps that send the base to the best scores, in turn, the
// least pull-back. Scores settle most of the tree, so only ties cost a pull-back each.
#pragma once

#include "engines/orbits/group.hpp"

namespace linexact::orbits {

/// One for each thread.
template <class Set>
class Chooser {
public:
    struct Choice {
        Set ideal;
        /// How many maps fix it.
        std::size_t stabiliser;
    };

    Chooser(const Group& group, Context& context)
        : group_(group),
          pacer_(context),
          scores_(context.memory(), 2 * group.score_vectors),
          remembered_(context.memory(),
                      group.score_vectors == 1 ? std::min(std::bit_ceil(8 * group.order), most_remembered) : 0),
          lists_(context.memory(), 8 * remembered_.size()),
          reservation_(context.memory()) {}

    /// Must come before choices for the ideal, or for it with one more element.
    void score(const Set& ideal) {
        if (group_.layers.empty()) return;
        std::fill_n(scores_.data(), group_.score_vectors, Scores{});
        for_each_member(ideal, [&](Vertex element) { add_weights(element, scores_.data()); });
    }

    /// For the ideal that was scored, with `added` unless that is no_vertex.
    template <class Path>
    Choice choose(Path path, const Set& scored, Vertex added) {
        const Set ideal = added == no_vertex ? scored : with(scored, added);
        if (group_.layers.empty()) {
            Choice best{ideal, 1};
            for (std::size_t map = 1; map < group_.order; ++map)
                offer(best, group_.maps.pull_back(path, map, ideal), 1);
            return best;
        }
        const Scores* scores = scores_.data();
        if (added != no_vertex) {
            scores += group_.score_vectors;
            add_weights(added, &scores_[group_.score_vectors]);
        }
        Remembered* entry = nullptr;
        if (remembered_.size() != 0) {
            const std::uint64_t ranks = rank(*scores);
            entry = &remembered_[ranks * 0x9e3779b97f4a7c15 >> 40 & (remembered_.size() - 1)];
            if (entry->ranks == ranks && entry->count != 0) {
                const std::uint32_t* const maps = &lists_[entry->first];
                Choice best{group_.maps.pull_back(path, maps[0], ideal), 1};
                for (std::size_t tie = 1; tie < entry->count; ++tie) {
                    offer(best, group_.maps.pull_back(path, maps[tie], ideal), 1);
                }
                return best;
            }
            *entry = {ranks, 0, 0};
        }
        return search(path, ideal, reinterpret_cast<const Score*>(scores), entry);
    }

private:
    using Scores = Score __attribute__((vector_size(sizeof(Score) * score_lanes)));
    /// Scores wrap around, which signed lanes may not.
    using Sums = std::uint16_t __attribute__((vector_size(sizeof(Scores))));

    /// With few probes the same order of scores comes up again and again, and it alone decides the maps to try.
    struct Remembered {
        std::uint64_t ranks;
        std::uint32_t first;
        std::uint32_t count;
    };
    /// A node of the tree, standing for `copies` nodes that have the same pull-backs.
    struct Node {
        std::uint32_t index;
        std::uint32_t copies;
    };
    static constexpr std::size_t most_remembered = 1 << 16;
    static constexpr std::size_t most_ties_unmerged = 120;

    static void offer(Choice& best, const Set& ideal, std::size_t copies) {
        const bool less = ideal < best.ideal;
        best.stabiliser = less ? copies : best.stabiliser + (ideal == best.ideal ? copies : 0);
        best.ideal = less ? ideal : best.ideal;
    }

    void add_weights(Vertex element, Scores* sums) {
        const auto* const weights =
            reinterpret_cast<const Sums*>(group_.weights.data()) + element * group_.score_vectors;
        for (std::size_t vector = 0; vector < group_.score_vectors; ++vector) {
            sums[vector] = Scores(Sums(scores_[vector]) + weights[vector]);
        }
    }

    /// For each lane, in a byte, how many lanes score less.
    static std::uint64_t rank(Scores scores) {
        using Bytes = std::uint8_t __attribute__((vector_size(score_lanes)));
        Scores ranks{};
#pragma GCC unroll 8
        for (std::size_t lane = 0; lane < score_lanes; ++lane) ranks -= scores > scores[lane];
        return std::bit_cast<std::uint64_t>(__builtin_convertvector(ranks, Bytes));
    }

    template <class Path>
    Choice search(Path path, const Set& ideal, const Score* scores, Remembered* entry) {
        nodes_.assign(1, {0, 1});
        for (const Group::Layer& layer : group_.layers) {
            descend(layer, scores);
            if (nodes_.size() <= most_ties_unmerged || layer.leaves == 1) continue;
            merge_nodes(path, ideal, layer.leaves);
            entry = nullptr;
        }
        Choice best{group_.maps.pull_back(path, nodes_[0].index, ideal), nodes_[0].copies};
        for (const Node& node : std::span(nodes_).subspan(1)) {
            offer(best, group_.maps.pull_back(path, node.index, ideal), node.copies);
        }
        if (entry != nullptr && nodes_.size() <= most_ties_unmerged) remember(*entry);
        return best;
    }

    void descend(const Group::Layer& layer, const Score* scores) {
        const std::size_t most = nodes_.size() * layer.branches;
        if (children_.size() < most) {
            reservation_.resize(
                std::max(reservation_.bytes(), most * (4 * sizeof(Node) + 2 * group_.maps.set_bytes())));
            children_.resize(most);
        }
        Score best = std::numeric_limits<Score>::min();
        std::size_t kept = 0;
        for (const Node node : nodes_) {
            for (std::size_t child = node.index * layer.branches, end = child + layer.branches; child < end; ++child) {
                best = std::max(best, scores[layer.probes[child]]);
            }
        }
        for (const Node node : nodes_) {
            for (std::size_t child = node.index * layer.branches, end = child + layer.branches; child < end; ++child) {
                children_[kept] = {static_cast<std::uint32_t>(child), node.copies};
                kept += scores[layer.probes[child]] == best ? 1 : 0;
            }
        }
        nodes_.assign(children_.begin(), children_.begin() + kept);
        pacer_.step(most);
    }

    /// Nodes whose first maps agree on the ideal agree on all that follows. Without this, a very symmetric ideal
    /// would cost its whole stabiliser.
    template <class Path>
    void merge_nodes(Path path, const Set& ideal, std::size_t leaves) {
        pulled_.clear();
        for (const Node node : nodes_)
            pulled_.emplace_back(group_.maps.pull_back(path, node.index * leaves, ideal), node);
        std::ranges::sort(pulled_, {}, &std::pair<Set, Node>::first);
        nodes_.clear();
        for (std::size_t index = 0; index < pulled_.size(); ++index) {
            if (index != 0 && pulled_[index].first == pulled_[index - 1].first) {
                nodes_.back().copies += pulled_[index].second.copies;
            } else {
                nodes_.push_back(pulled_[index].second);
            }
        }
    }

    void remember(Remembered& entry) {
        if (listed_ + nodes_.size() > lists_.size()) {
            for (Remembered& stale : remembered_) stale.count = 0;
            listed_ = 0;
        }
        entry.first = static_cast<std::uint32_t>(listed_);
        entry.count = static_cast<std::uint32_t>(nodes_.size());
        for (const Node node : nodes_) lists_[listed_++] = node.index;
    }

    const Group& group_;
    Pacer pacer_;
    /// Of the scored ideal, then of it with one more element.
    Buffer<Scores> scores_;
    Buffer<Remembered> remembered_;
    Buffer<std::uint32_t> lists_;
    std::size_t listed_ = 0;
    Reservation reservation_;
    std::vector<Node> nodes_;
    std::vector<Node> children_;
    std::vector<std::pair<Set, Node>> pulled_;
};

}  // namespace linexact::orbits
