#include "poset/dilworth.hpp"
#include "poset/from_poset.hpp"

#include <linexact/poset.hpp>

#include <algorithm>

namespace linexact {
namespace {

std::vector<Element> elements_of(const std::vector<Vertex>& vertices, const Renumbered& order) {
    std::vector<Element> elements(vertices.size());
    std::ranges::transform(vertices, elements.begin(), [&](Vertex vertex) { return order.original[vertex]; });
    return elements;
}

}  // namespace

std::vector<Element> largest_antichain(const Poset& poset) {
    Context context;
    const Renumbered order = to_dag(poset, context);
    std::vector<Element> antichain = elements_of(dilworth(order.dag, context).antichain, order);
    std::ranges::sort(antichain);
    return antichain;
}

std::vector<std::vector<Element>> chain_partition(const Poset& poset) {
    Context context;
    const Renumbered order = to_dag(poset, context);
    std::vector<std::vector<Element>> chains;
    for (const std::vector<Vertex>& chain : dilworth(order.dag, context).chains)
        chains.push_back(elements_of(chain, order));
    return chains;
}

}  // namespace linexact
