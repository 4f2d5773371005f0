#include "plan/oka.hpp"

#include "poset/dilworth.hpp"

namespace linexact {

Choice oka_rule(const Dag& dag, Context& context) {
    const std::vector<Vertex> antichain = dilworth(dag, context).antichain;
    const std::size_t core = dag.size() - antichain.size();
    if (500 * core >= 99 * std::size_t{dag.size()}) return {Algorithm::ideals, Direction::up};

    std::vector<bool> at_or_above(dag.size());
    for (const Vertex member : antichain) at_or_above[member] = true;
    std::size_t reached = 0;
    for (Vertex vertex = 0; vertex < dag.size(); ++vertex) {
        if (!at_or_above[vertex]) continue;
        ++reached;
        for (const Vertex upper : dag.uppers(vertex)) at_or_above[upper] = true;
    }
    const std::size_t upper_core = reached - antichain.size();
    return {Algorithm::deadline, 2 * upper_core <= core ? Direction::up : Direction::down};
}

}  // namespace linexact
