// What is left for the engines when the reductions are done.
#pragma once

#include "reduce/module_tree.hpp"
#include "runtime/context.hpp"

#include <linexact/integer.hpp>

namespace linexact {

/// A prime order in which vertex v stands for a chain of lengths[v] elements.
struct Piece {
    Dag quotient;
    std::vector<Vertex> lengths;
    /// The modules that an engine may have as antichains instead.
    std::vector<bool> may_spread;

    [[nodiscard]] Vertex size() const;
    bool operator==(const Piece& other) const = default;
};

[[nodiscard]] Piece piece_at(const ModuleTree& tree, NodeId prime_node);

/// An order that has not been reduced, for an algorithm that was asked for by name. Implied arcs are fine.
[[nodiscard]] Piece whole_piece(const Dag& dag, Context& context);

/// For each element of an expansion, the vertex that it comes from.
[[nodiscard]] std::vector<Vertex> modules_of_elements(const Piece& piece);

/// The piece written out, one module after another. Those marked in `spread` become antichains instead of chains,
/// which multiplies the count by surplus(): engines that take an antichain out of the state want it whole.
[[nodiscard]] Dag expand(const Piece& piece, const std::vector<bool>& spread, Context& context);
[[nodiscard]] Integer surplus(const Piece& piece, const std::vector<bool>& spread);

struct RepeatedPiece {
    Piece piece;
    std::size_t copies;
};

/// The pieces of all prime nodes, with isomorphic ones listed once.
[[nodiscard]] std::vector<RepeatedPiece> distinct_pieces(const ModuleTree& tree, Context& context);

}  // namespace linexact
