#include "plan/candidate.hpp"

#include "plan/dual_table.hpp"
#include "poset/dilworth.hpp"

#include <algorithm>

namespace linexact {
namespace {

/// Past this many arcs between two modules, a chain is the lesser evil.
constexpr double most_arcs_from_spreading = 1 << 20;

std::vector<bool> modules_of_widest_antichain(const Piece& piece, Context& context) {
    std::vector<bool> all(piece.quotient.size(), true);
    for (const auto& [lower, upper] : piece.quotient.arcs()) {
        if (static_cast<double>(piece.lengths[lower]) * piece.lengths[upper] > most_arcs_from_spreading) {
            all[piece.lengths[lower] < piece.lengths[upper] ? lower : upper] = false;
        }
    }
    const std::vector<Vertex> module_of = modules_of_elements(piece);
    std::vector<bool> chosen(all.size());
    for (const Vertex member : dilworth(expand(piece, all, context), context).antichain)
        chosen[module_of[member]] = true;
    return chosen;
}

std::vector<bool> modules_to_spread(Spread wanted, Direction direction, const Piece& piece, Context& context) {
    const Dag& quotient = piece.quotient;
    std::vector<bool> spread(quotient.size());
    if (wanted == Spread::none || piece.size() == quotient.size()) return spread;
    if (wanted == Spread::widest_antichain) spread = modules_of_widest_antichain(piece, context);
    for (Vertex vertex = 0; vertex < quotient.size(); ++vertex) {
        const bool is_source = (direction == Direction::up ? quotient.lowers(vertex) : quotient.uppers(vertex)).empty();
        spread[vertex] = piece.may_spread[vertex] && (wanted == Spread::sources ? is_source : spread[vertex]);
    }
    return spread;
}

}  // namespace

Candidate::Candidate(const Method& method, Direction direction, const Piece& piece, Need need, Context& context)
    : method_(&method),
      direction_(direction),
      need_(need),
      spread_(modules_to_spread(method.spread, direction, piece, context)),
      surplus_(surplus(piece, spread_)),
      dag_(expand(piece, spread_, context)) {
    if (direction == Direction::down) dag_ = dual(dag_);
}

void Candidate::refine(double effort, Context& context) {
    context.poll();
    forecast_ = (need_ == Need::count ? method_->forecast : method_->forecast_table)(dag_, effort, context);
    effort_ = effort;
}

Integer Candidate::count(Context& context) const { return exact_quotient(method_->count(dag_, context), surplus_); }

std::unique_ptr<Table> Candidate::tabulate(Context& context) const {
    std::unique_ptr<Table> table = method_->tabulate(dag_, context);
    if (direction_ == Direction::down) return std::make_unique<DualTable>(std::move(table));
    return table;
}

}  // namespace linexact
