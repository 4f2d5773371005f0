#include "support/posets.hpp"

#include "arithmetic/bits.hpp"
#include "poset/covers.hpp"

#include <numeric>

namespace linexact::test {
namespace {

std::vector<Arc> arcs_of_both(const Dag& first, const Dag& second) {
    std::vector<Arc> arcs = first.arcs();
    for (const auto& [lower, upper] : second.arcs()) arcs.emplace_back(first.size() + lower, first.size() + upper);
    return arcs;
}

void relate_at_random(Arc lowers, Arc uppers, double chance, Random& random, std::vector<Arc>& arcs) {
    for (Vertex lower = lowers.first; lower < lowers.second; ++lower) {
        for (Vertex upper = uppers.first; upper < uppers.second; ++upper) {
            if (random.unit() < chance) arcs.emplace_back(lower, upper);
        }
    }
}

void extend_in_every_way(std::vector<Word>& below, Vertex size, const std::function<void(const Dag&)>& visit) {
    if (below.size() == size) {
        std::vector<Arc> arcs;
        for (Vertex upper = 0; upper < size; ++upper) {
            for_each_bit(below[upper], [&](Vertex lower) { arcs.emplace_back(lower, upper); });
        }
        Context context;
        visit(covers(Dag(size, arcs), context));
        return;
    }
    for (Word set = 0; set < bit_of(below.size()); ++set) {
        Word closed = set;
        for_each_bit(set, [&](Vertex member) { closed |= below[member]; });
        if (closed != set) continue;
        below.push_back(set);
        extend_in_every_way(below, size, visit);
        below.pop_back();
    }
}

}  // namespace

Dag sorted(std::size_t size, const std::vector<Arc>& arcs) {
    Context context;
    return renumber(topological_order(size, arcs, context), arcs).dag;
}

Dag order_of(std::size_t size, const std::vector<Arc>& arcs) {
    Context context;
    return covers(sorted(size, arcs), context);
}

std::vector<Vertex> random_permutation(std::size_t size, Random& random) {
    std::vector<Vertex> permutation(size);
    std::iota(permutation.begin(), permutation.end(), 0);
    random.shuffle(permutation);
    return permutation;
}

Dag shuffled(const Dag& dag, Random& random) {
    const std::vector<Vertex> name = random_permutation(dag.size(), random);
    const std::vector<Arc> arcs = dag.arcs();
    std::vector<Arc> renamed;
    for (const Vertex index : random_permutation(arcs.size(), random)) {
        renamed.emplace_back(name[arcs[index].first], name[arcs[index].second]);
    }
    return sorted(dag.size(), renamed);
}

Dag chain(Vertex size) { return box({size}); }

Dag antichain(Vertex size) { return {size, {}}; }

Dag fence(Vertex size) {
    std::vector<Arc> arcs;
    for (Vertex next = 1; next < size; ++next)
        arcs.push_back(next % 2 == 1 ? Arc(next - 1, next) : Arc(next, next - 1));
    return order_of(size, arcs);
}

Dag box(const std::vector<Vertex>& sides) {
    const Vertex size = std::accumulate(sides.begin(), sides.end(), Vertex{1}, std::multiplies<>());
    std::vector<Arc> arcs;
    for (Vertex cell = 0; cell < size; ++cell) {
        Vertex stride = 1;
        for (const Vertex side : sides) {
            if (cell / stride % side + 1 < side) arcs.emplace_back(cell, cell + stride);
            stride *= side;
        }
    }
    return {size, arcs};
}

Dag boolean_lattice(Vertex atoms) { return box(std::vector<Vertex>(atoms, 2)); }

Dag side_by_side(const Dag& left, const Dag& right) { return {left.size() + right.size(), arcs_of_both(left, right)}; }

Dag stacked(const Dag& bottom, const Dag& top) {
    std::vector<Arc> arcs = arcs_of_both(bottom, top);
    for (Vertex lower = 0; lower < bottom.size(); ++lower) {
        for (Vertex upper = 0; upper < top.size() && bottom.uppers(lower).empty(); ++upper) {
            if (top.lowers(upper).empty()) arcs.emplace_back(lower, bottom.size() + upper);
        }
    }
    return {bottom.size() + top.size(), arcs};
}

Dag random_order(Vertex size, double chance, Random& random) { return random_banded(size, size, chance, random); }

Dag random_banded(Vertex size, Vertex band, double chance, Random& random) {
    std::vector<Arc> arcs;
    for (Vertex lower = 0; lower < size; ++lower) {
        for (Vertex upper = lower + 1; upper < size && upper - lower <= 2 * band + 1; ++upper) {
            if (upper - lower > band || random.unit() < chance) arcs.emplace_back(lower, upper);
        }
    }
    return shuffled(order_of(size, arcs), random);
}

Dag random_bipartite(Vertex lowers, Vertex uppers, double chance, Random& random) {
    std::vector<Arc> arcs;
    relate_at_random({0, lowers}, {lowers, lowers + uppers}, chance, random, arcs);
    return shuffled(Dag(lowers + uppers, arcs), random);
}

Dag random_wide(Vertex lowers, Vertex middle, Vertex uppers, Random& random) {
    const Vertex size = lowers + middle + uppers;
    const Arc middle_range(lowers, lowers + middle);
    std::vector<Arc> arcs;
    relate_at_random({0, lowers}, middle_range, 0.5, random, arcs);
    relate_at_random(middle_range, {lowers + middle, size}, 0.5, random, arcs);
    return shuffled(Dag(size, arcs), random);
}

Dag random_tree(Vertex size, Random& random) {
    std::vector<Arc> arcs;
    for (Vertex child = 1; child < size; ++child) {
        const auto parent = static_cast<Vertex>(random.below(child));
        arcs.push_back(random.below(2) == 0 ? Arc(parent, child) : Arc(child, parent));
    }
    return shuffled(order_of(size, arcs), random);
}

void for_each_poset(Vertex size, const std::function<void(const Dag&)>& visit) {
    std::vector<Word> below;
    extend_in_every_way(below, size, visit);
}

}  // namespace linexact::test
