#include "poset/walks.hpp"

#include <algorithm>

namespace linexact {

std::vector<Vertex> heights(const Dag& dag) {
    std::vector<Vertex> height(dag.size());
    for (Vertex vertex = 0; vertex < dag.size(); ++vertex) {
        for (const Vertex upper : dag.uppers(vertex)) height[upper] = std::max(height[upper], height[vertex] + 1);
    }
    return height;
}

std::vector<Vertex> layer_sizes(const Dag& dag) {
    std::vector<Vertex> sizes;
    for (const Vertex height : heights(dag)) {
        if (height >= sizes.size()) sizes.resize(height + 1);
        ++sizes[height];
    }
    return sizes;
}

std::vector<bool> up_set(const Dag& dag, std::span<const Vertex> seeds) {
    std::vector<bool> reached(dag.size());
    for (const Vertex seed : seeds) reached[seed] = true;
    for (Vertex vertex = 0; vertex < dag.size(); ++vertex) {
        if (!reached[vertex]) continue;
        for (const Vertex upper : dag.uppers(vertex)) reached[upper] = true;
    }
    return reached;
}

}  // namespace linexact
