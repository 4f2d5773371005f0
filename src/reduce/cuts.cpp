#include "reduce/cuts.hpp"

namespace linexact {

Partition connected_parts(const Dag& dag) {
    Partition parts;
    std::vector<Vertex> part_of(dag.size(), no_vertex);
    std::vector<Vertex> frontier;
    for (Vertex vertex = 0; vertex < dag.size(); ++vertex) {
        if (part_of[vertex] == no_vertex) {
            part_of[vertex] = static_cast<Vertex>(parts.size());
            parts.emplace_back();
            frontier.push_back(vertex);
        }
        while (!frontier.empty()) {
            const Vertex reached = frontier.back();
            frontier.pop_back();
            for (const auto neighbours : {dag.lowers(reached), dag.uppers(reached)}) {
                for (const Vertex next : neighbours) {
                    if (std::exchange(part_of[next], part_of[vertex]) == no_vertex) frontier.push_back(next);
                }
            }
        }
        parts[part_of[vertex]].push_back(vertex);
    }
    return parts;
}

// The first p vertices lie below the rest if each of their maximal ones has an arc to each minimal one of the rest.
// A vertex or an arc plays its role for an interval of p, so running sums count all three.
Partition stacked_parts(const Dag& covers) {
    struct Tally {
        std::int64_t maximal = 0;
        std::int64_t minimal = 0;
        std::int64_t arcs = 0;
    };
    const Vertex size = covers.size();
    const auto minimal_from = [&](Vertex v) { return covers.lowers(v).empty() ? 0 : covers.lowers(v).back() + 1; };
    const auto maximal_until = [&](Vertex v) { return covers.uppers(v).empty() ? size : covers.uppers(v).front(); };
    std::vector<Tally> changes(size + 2);
    const auto count_for = [&](std::int64_t Tally::*role, Vertex first, Vertex last) {
        if (first > last) return;
        ++(changes[first].*role);
        --(changes[last + 1].*role);
    };
    for (Vertex vertex = 0; vertex < size; ++vertex) {
        count_for(&Tally::maximal, vertex + 1, maximal_until(vertex));
        count_for(&Tally::minimal, minimal_from(vertex), vertex);
        for (const Vertex upper : covers.uppers(vertex))
            count_for(&Tally::arcs, minimal_from(upper), maximal_until(vertex));
    }
    Partition parts;
    Tally tally;
    for (Vertex vertex = 0; vertex < size; ++vertex) {
        tally.maximal += changes[vertex].maximal;
        tally.minimal += changes[vertex].minimal;
        tally.arcs += changes[vertex].arcs;
        if (tally.arcs == tally.maximal * tally.minimal) parts.emplace_back();
        parts.back().push_back(vertex);
    }
    return parts;
}

}  // namespace linexact
