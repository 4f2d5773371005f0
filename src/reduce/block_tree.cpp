#include "reduce/block_tree.hpp"

#include <algorithm>

namespace linexact {

std::vector<GraphBlock> blocks_from(const Dag& dag, Vertex root) {
    struct Visit {
        Vertex vertex;
        Vertex neighbours_seen;
        Vertex lowest_reached;
    };
    std::vector<GraphBlock> blocks;
    std::vector<Vertex> depth(dag.size(), no_vertex);
    std::vector<Vertex> unassigned;
    std::vector<Visit> path{{root, 0, 0}};
    depth[root] = 0;
    while (true) {
        Visit& visit = path.back();
        const auto lowers = dag.lowers(visit.vertex);
        const auto uppers = dag.uppers(visit.vertex);
        if (const Vertex index = visit.neighbours_seen++; index < lowers.size() + uppers.size()) {
            const Vertex next = index < lowers.size() ? lowers[index] : uppers[index - lowers.size()];
            visit.lowest_reached = std::min(visit.lowest_reached, depth[next]);
            if (depth[next] != no_vertex) continue;
            depth[next] = static_cast<Vertex>(path.size());
            unassigned.push_back(next);
            path.push_back({next, 0, depth[next]});
            continue;
        }
        const Visit done = visit;
        path.pop_back();
        if (path.empty()) return blocks;
        Visit& parent = path.back();
        parent.lowest_reached = std::min(parent.lowest_reached, done.lowest_reached);
        if (done.lowest_reached < depth[parent.vertex]) continue;
        std::vector<Vertex> members{parent.vertex};
        for (; members.back() != done.vertex; unassigned.pop_back()) members.push_back(unassigned.back());
        std::ranges::sort(members);
        blocks.push_back({parent.vertex, std::move(members)});
    }
}

Vertex centroid(const Dag& dag, const std::vector<GraphBlock>& blocks) {
    std::vector<Vertex> held(dag.size(), 1);
    for (const GraphBlock& block : blocks) {
        for (const Vertex member : block.members) {
            if (member != block.head) held[block.head] += held[member];
        }
        if (held[block.head] > dag.size() / 2) return block.head;
    }
    return 0;
}

}  // namespace linexact
