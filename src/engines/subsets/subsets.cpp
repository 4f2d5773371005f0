#include "engines/subsets/subsets.hpp"

#include "arithmetic/bits.hpp"

#include <array>

namespace linexact::subsets {

Integer count(const Dag& dag, Context& context) {
    std::array<Word, most_elements> lowers{};
    for (Vertex vertex = 0; vertex < dag.size(); ++vertex) {
        for (const Vertex lower : dag.lowers(vertex)) lowers[vertex] |= bit_of(lower);
    }
    const Word all = bit_of(dag.size()) - 1;
    std::vector<std::uint64_t> ways(all + 1);
    ways[0] = 1;
    std::uint64_t ideals = 0;
    for (Word ideal = 0; ideal <= all; ++ideal) {
        if (ways[ideal] == 0) continue;
        ++ideals;
        for_each_bit(all & ~ideal, [&](Vertex vertex) {
            ways[ideal | bit_of(vertex)] += (lowers[vertex] & ~ideal) == 0 ? ways[ideal] : 0;
        });
    }
    context.add_states(ideals);
    return ways[all];
}

}  // namespace linexact::subsets
