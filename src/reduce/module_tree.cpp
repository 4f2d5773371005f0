#include "reduce/module_tree.hpp"

#include <numeric>

namespace linexact {

NodeId ModuleTree::add(Kind kind, std::span<const NodeId> children) {
    Vertex total = 0;
    for (const NodeId child : children) total += size(child);
    modules_.push_back({kind, total, static_cast<Vertex>(children_.size()), static_cast<Vertex>(children.size()),
                        static_cast<Vertex>(quotients_.size())});
    children_.insert(children_.end(), children.begin(), children.end());
    return node_count() - 1;
}

NodeId ModuleTree::add_prime(Dag quotient, std::span<const NodeId> children) {
    const NodeId node = add(Kind::prime, children);
    quotients_.push_back(std::move(quotient));
    return node;
}

std::span<const NodeId> ModuleTree::children(NodeId node) const {
    if (node < elements_) return {};
    return std::span(children_).subspan(at(node).first_child, at(node).child_count);
}

ModuleTree ModuleTree::flattened() const {
    std::vector<bool> absorbed(node_count());
    for (NodeId node = elements_; node < node_count(); ++node) {
        for (const NodeId child : children(node))
            absorbed[child] = kind(child) == kind(node) && kind(node) != Kind::prime;
    }
    ModuleTree flat(elements_);
    std::vector<NodeId> renamed(node_count());
    std::iota(renamed.begin(), renamed.end(), 0);
    std::vector<NodeId> members;
    std::vector<NodeId> pending;
    for (NodeId node = elements_; node < node_count(); ++node) {
        if (absorbed[node]) continue;
        members.clear();
        for (pending.assign(1, node); !pending.empty();) {
            const NodeId next = pending.back();
            pending.pop_back();
            if (next == node || absorbed[next]) {
                pending.insert(pending.end(), children(next).rbegin(), children(next).rend());
            } else {
                members.push_back(renamed[next]);
            }
        }
        renamed[node] =
            kind(node) == Kind::prime ? flat.add_prime(quotient(node), members) : flat.add(kind(node), members);
    }
    return flat;
}

}  // namespace linexact
