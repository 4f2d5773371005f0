// How a poset is put together from modules: sets whose members all relate alike to everything outside.
#pragma once

#include "poset/dag.hpp"

#include <span>
#include <vector>

namespace linexact {

using NodeId = Vertex;

enum class Kind : std::uint8_t { element, series, parallel, prime };

/// Node v is the element v, for each v of the poset. Every other node is a module made of its children: stacked
/// from the bottom up, side by side, or put in the place of the vertices of a prime quotient.
class ModuleTree {
public:
    explicit ModuleTree(Vertex elements) : elements_(elements) {}

    NodeId add(Kind kind, std::span<const NodeId> children);
    NodeId add_prime(Dag quotient, std::span<const NodeId> children);

    [[nodiscard]] Vertex elements() const noexcept { return elements_; }
    /// Children come before their parent, so the last node is the whole poset.
    [[nodiscard]] NodeId node_count() const noexcept { return elements_ + static_cast<NodeId>(modules_.size()); }
    [[nodiscard]] Kind kind(NodeId node) const { return node < elements_ ? Kind::element : at(node).kind; }
    [[nodiscard]] Vertex size(NodeId node) const { return node < elements_ ? 1 : at(node).size; }
    [[nodiscard]] std::span<const NodeId> children(NodeId node) const;
    [[nodiscard]] const Dag& quotient(NodeId node) const { return quotients_[at(node).quotient]; }

    /// The same tree, without series nodes in series nodes or parallel nodes in parallel ones.
    [[nodiscard]] ModuleTree flattened() const;

private:
    struct Module {
        Kind kind;
        Vertex size;
        Vertex first_child;
        Vertex child_count;
        Vertex quotient;
    };
    [[nodiscard]] const Module& at(NodeId node) const { return modules_[node - elements_]; }

    Vertex elements_;
    std::vector<Module> modules_;
    std::vector<NodeId> children_;
    std::vector<Dag> quotients_;
};

/// An order whose vertex v stands for the node nodes[v].
struct Contracted {
    Dag dag;
    std::vector<NodeId> nodes;
};

}  // namespace linexact
