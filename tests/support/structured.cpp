#include "support/structured.hpp"

#include "reduce/cuts.hpp"
#include "support/posets.hpp"

#include <algorithm>
#include <map>

namespace linexact::test {

Dag substitute(const Dag& frame, const std::vector<Dag>& parts) {
    std::vector<Arc> arcs;
    std::vector<std::vector<Vertex>> tops(frame.size());
    Vertex size = 0;
    for (Vertex place = 0; place < frame.size(); ++place) {
        const Dag& part = parts[place];
        for (Vertex member = 0; member < part.size(); ++member) {
            for (const Vertex lower : part.lowers(member)) arcs.emplace_back(size + lower, size + member);
            if (part.uppers(member).empty()) tops[place].push_back(size + member);
            if (!part.lowers(member).empty()) continue;
            for (const Vertex below : frame.lowers(place)) {
                for (const Vertex top : tops[below]) arcs.emplace_back(top, size + member);
            }
        }
        size += part.size();
    }
    return {size, arcs};
}

Dag random_nested(Vertex size, Vertex largest_frame, Random& random) {
    if (size < 2) return antichain(size);
    const auto places = static_cast<Vertex>(2 + random.below(std::min(size, largest_frame) - 1));
    std::vector<Vertex> cuts{0, size};
    while (cuts.size() <= places) {
        const auto cut = static_cast<Vertex>(random.below(size));
        if (std::ranges::find(cuts, cut) == cuts.end()) cuts.push_back(cut);
    }
    std::ranges::sort(cuts);
    std::vector<Dag> parts;
    for (Vertex place = 0; place < places; ++place) {
        parts.push_back(random_nested(cuts[place + 1] - cuts[place], largest_frame, random));
    }
    return substitute(
        places == 2 ? Dag(random.below(2) == 0 ? chain(2) : antichain(2)) : random_order(places, 0.45, random), parts);
}

Dag random_rooted_tree(Vertex size, Vertex reach, Random& random) {
    std::vector<Arc> arcs;
    for (Vertex child = 1; child < size; ++child)
        arcs.emplace_back(child, child - 1 - random.below(std::min(child, reach)));
    return sorted(size, arcs);
}

Dag with_hanging_blocks(const Dag& centre, Vertex size, Random& random) {
    std::vector<Arc> arcs = centre.arcs();
    Vertex used = centre.size();
    while (used < size) {
        const Dag block = random_order(static_cast<Vertex>(2 + random.below(5)), 0.55, random);
        if (connected_parts(block).size() > 1) continue;
        const auto shared = static_cast<Vertex>(random.below(block.size()));
        const auto host = static_cast<Vertex>(random.below(used));
        const auto name = [&](Vertex member) {
            return member == shared ? host : used + member - (member > shared ? 1 : 0);
        };
        for (const auto& [lower, upper] : block.arcs()) arcs.emplace_back(name(lower), name(upper));
        used += block.size() - 1;
    }
    return shuffled(order_of(used, arcs), random);
}

Dag skew_shape(const std::vector<Vertex>& outer, const std::vector<Vertex>& inner) {
    std::map<Arc, Vertex> cells;
    std::vector<Arc> arcs;
    for (Vertex row = 0; row < outer.size(); ++row) {
        for (Vertex column = row < inner.size() ? inner[row] : 0; column < outer[row]; ++column) {
            const auto cell = static_cast<Vertex>(cells.size());
            for (const Arc& before : {Arc(row - 1, column), Arc(row, column - 1)}) {
                if (cells.contains(before)) arcs.emplace_back(cells[before], cell);
            }
            cells[{row, column}] = cell;
        }
    }
    return {cells.size(), arcs};
}

Dag random_connected_shape(Vertex rows, Vertex longest_step, Random& random) {
    const auto step = [&] { return static_cast<Vertex>(random.below(longest_step + 1)); };
    std::vector<Vertex> outer(rows, 1 + step());
    std::vector<Vertex> inner(rows);
    const bool straight = random.below(4) == 0;
    for (Vertex row = rows - 1; row-- > 0;) {
        outer[row] = outer[row + 1] + step();
        inner[row] = straight ? 0 : std::min(outer[row + 1] - 1, inner[row + 1] + step());
    }
    return shuffled(skew_shape(outer, inner), random);
}

Dag near_miss(const Dag& dag, Random& random) {
    std::vector<Arc> arcs = dag.arcs();
    if (!arcs.empty() && random.below(2) == 0) {
        arcs.erase(arcs.begin() + static_cast<std::ptrdiff_t>(random.below(arcs.size())));
        return {dag.size(), arcs};
    }
    for (int attempt = 0; attempt < 100 && dag.size() > 1; ++attempt) {
        const auto upper = static_cast<Vertex>(1 + random.below(dag.size() - 1));
        arcs.emplace_back(random.below(upper), upper);
        if (order_of(dag.size(), arcs) != order_of(dag.size(), dag.arcs())) break;
        arcs.pop_back();
    }
    return order_of(dag.size(), arcs);
}

Dag with_implied_arcs(const Dag& dag, std::size_t arcs, Random& random) {
    std::vector<Arc> all = dag.arcs();
    for (std::size_t added = 0; added < arcs && dag.size() > 0; ++added) {
        const auto lower = static_cast<Vertex>(random.below(dag.size()));
        Vertex upper = lower;
        for (std::size_t steps = 2 + random.below(6); steps > 0 && !dag.uppers(upper).empty(); --steps) {
            upper = dag.uppers(upper)[random.below(dag.uppers(upper).size())];
        }
        if (upper != lower) all.emplace_back(lower, upper);
    }
    return {dag.size(), all};
}

}  // namespace linexact::test
