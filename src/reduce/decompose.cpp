#include "reduce/decompose.hpp"

#include "arithmetic/factored.hpp"
#include "poset/covers.hpp"
#include "reduce/merge.hpp"
#include "reduce/modules.hpp"

#include <numeric>

namespace linexact {
namespace {

/// A module that has been cut, and waits for the nodes of its parts.
struct OpenModule {
    Kind kind = Kind::parallel;
    Dag quotient;
    std::vector<NodeId> children;
    /// The parts of several vertices that are still to be cut, each with its place among the children.
    std::vector<std::pair<std::size_t, Contracted>> uncut;
};

Dag quotient_by(const Dag& dag, const Partition& modules) {
    std::vector<Vertex> module_of(dag.size());
    for (Vertex index = 0; index < modules.size(); ++index) {
        for (const Vertex member : modules[index]) module_of[member] = index;
    }
    std::vector<Arc> arcs;
    for (const auto& [lower, upper] : dag.arcs()) {
        if (module_of[lower] != module_of[upper]) arcs.emplace_back(module_of[lower], module_of[upper]);
    }
    return {modules.size(), arcs};
}

OpenModule cut(const Contracted& order, Context& context) {
    OpenModule open;
    Partition parts = connected_parts(order.dag);
    if (parts.size() == 1) {
        open.kind = Kind::series;
        parts = stacked_parts(order.dag);
    }
    context.poll();
    if (parts.size() == 1) {
        open.kind = Kind::prime;
        parts = maximal_modules(order.dag, context);
        open.quotient = quotient_by(order.dag, parts);
    }
    for (std::vector<Vertex>& part : parts) {
        open.children.push_back(order.nodes[part[0]]);
        if (part.size() == 1) continue;
        context.poll();
        Dag dag = induced(order.dag, part);
        for (Vertex& member : part) member = order.nodes[member];
        open.uncut.emplace_back(open.children.size() - 1, Contracted{std::move(dag), std::move(part)});
    }
    return open;
}

void cut_from_the_top(const Contracted& order, ModuleTree& tree, Context& context) {
    std::vector<OpenModule> path{cut(order, context)};
    while (!path.empty()) {
        OpenModule& open = path.back();
        if (!open.uncut.empty()) {
            const Contracted part = std::move(open.uncut.back().second);
            path.push_back(cut(part, context));
            continue;
        }
        const NodeId node = open.kind == Kind::prime ? tree.add_prime(std::move(open.quotient), open.children)
                                                     : tree.add(open.kind, open.children);
        path.pop_back();
        if (path.empty()) break;
        path.back().children[path.back().uncut.back().first] = node;
        path.back().uncut.pop_back();
    }
}

}  // namespace

ModuleTree decompose(const Dag& dag, Context& context) {
    context.begin_stage("reducing");
    ModuleTree tree(dag.size());
    Contracted order{dag, std::vector<NodeId>(dag.size())};
    std::iota(order.nodes.begin(), order.nodes.end(), 0);
    // Merging first spares the series-parallel orders, however large, the search for implied arcs.
    order = merge_neighbours(order, tree, context);
    const std::size_t arcs = order.dag.arc_count();
    order.dag = covers(order.dag, context);
    if (order.dag.arc_count() < arcs) order = merge_neighbours(order, tree, context);
    if (order.dag.size() > 1) cut_from_the_top(order, tree, context);
    return tree;
}

Integer count_interleavings(const ModuleTree& tree, Context& context) {
    Factored product;
    for (NodeId node = tree.elements(); node < tree.node_count(); ++node) {
        if (tree.kind(node) != Kind::parallel) continue;
        product.multiply_by_factorial(tree.size(node), 1);
        for (const NodeId child : tree.children(node)) product.multiply_by_factorial(tree.size(child), -1);
    }
    return product.value(context);
}

}  // namespace linexact
