#include "reduce/piece.hpp"

#include "arithmetic/exact.hpp"
#include "arithmetic/random.hpp"
#include "poset/covers.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>

namespace linexact {
namespace {

struct PieceHash {
    std::size_t operator()(const Piece& piece) const {
        std::uint64_t hash = fingerprint(piece.quotient);
        for (const Vertex length : piece.lengths) hash = scramble(hash + length);
        return hash;
    }
};

}  // namespace

Vertex Piece::size() const { return std::accumulate(lengths.begin(), lengths.end(), Vertex{0}); }

Piece piece_at(const ModuleTree& tree, NodeId prime_node) {
    Piece piece{tree.quotient(prime_node), {}, std::vector<bool>(tree.children(prime_node).size(), true)};
    for (const NodeId child : tree.children(prime_node)) piece.lengths.push_back(tree.size(child));
    return piece;
}

Piece whole_piece(const Dag& dag, Context& context) {
    return {covers(dag, context), std::vector<Vertex>(dag.size(), 1), std::vector<bool>(dag.size())};
}

std::vector<Vertex> modules_of_elements(const Piece& piece) {
    std::vector<Vertex> modules;
    for (Vertex vertex = 0; vertex < piece.quotient.size(); ++vertex)
        modules.insert(modules.end(), piece.lengths[vertex], vertex);
    return modules;
}

Dag expand(const Piece& piece, const std::vector<bool>& spread, Context& context) {
    std::vector<Vertex> starts(piece.lengths.size() + 1);
    std::partial_sum(piece.lengths.begin(), piece.lengths.end(), starts.begin() + 1);
    if (starts.back() == piece.quotient.size()) return piece.quotient;
    const auto ends = [&](Vertex vertex) { return spread[vertex] ? piece.lengths[vertex] : 1; };

    constexpr std::size_t bytes_an_arc = 4 * sizeof(Arc);
    Reservation reservation(context.memory(), starts.back() * bytes_an_arc);
    std::vector<Arc> arcs;
    for (Vertex vertex = 0; vertex < piece.quotient.size(); ++vertex) {
        const Vertex first_top = starts[vertex + 1] - ends(vertex);
        for (Vertex link = starts[vertex]; link < first_top; ++link) arcs.emplace_back(link, link + 1);
        for (const Vertex upper : piece.quotient.uppers(vertex)) {
            reservation.grow(bytes_an_arc * ends(vertex) * ends(upper));
            for (Vertex top = first_top; top < starts[vertex + 1]; ++top) {
                for (Vertex offset = 0; offset < ends(upper); ++offset) arcs.emplace_back(top, starts[upper] + offset);
            }
        }
    }
    return {starts.back(), arcs};
}

Integer surplus(const Piece& piece, const std::vector<bool>& spread) {
    Integer product = 1;
    for (Vertex vertex = 0; vertex < piece.quotient.size(); ++vertex) {
        if (spread[vertex]) product *= factorial(piece.lengths[vertex]);
    }
    return product;
}

std::vector<RepeatedPiece> distinct_pieces(const ModuleTree& tree, Context& context) {
    std::vector<RepeatedPiece> pieces;
    std::unordered_map<Piece, std::size_t, PieceHash> place_of;
    for (NodeId node = tree.elements(); node < tree.node_count(); ++node) {
        if (tree.kind(node) != Kind::prime) continue;
        context.poll();
        const auto [entry, is_new] = place_of.try_emplace(piece_at(tree, node), pieces.size());
        if (is_new) pieces.push_back({entry->first, 0});
        ++pieces[entry->second].copies;
    }
    return pieces;
}

}  // namespace linexact
