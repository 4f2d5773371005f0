#include "plan/explain.hpp"

#include "engines/subsets/subsets.hpp"
#include "plan/shortlist.hpp"
#include "poset/dilworth.hpp"
#include "reduce/decompose.hpp"
#include "runtime/units.hpp"

#include <algorithm>
#include <sstream>

namespace linexact {
namespace {

constexpr std::size_t most_pieces_listed = 8;
/// When these have passed, the remaining pieces are taken to cost no more than the last one planned.
constexpr double seconds_for_planning = 1;
constexpr double seconds_for_the_width = 0.5;
/// Reading, reducing, multiplying out and printing, for each element and each relation.
constexpr double overhead_seconds = 1e-6;
constexpr double overhead_bytes = 200;

struct PiecePlan {
    std::string line;
    Forecast forecast;
    bool hopeless = false;
};

std::string counted(std::size_t number, const std::string& noun) {
    return std::to_string(number) + " " + noun + (number == 1 ? "" : "s");
}

std::string rough_seconds(double seconds) {
    return seconds < 1e-3 ? "under 1 ms" : "about " + describe_seconds(seconds);
}

std::string describe_width(const Dag& dag, Context& context) {
    context.begin_stage("planning", seconds_for_the_width);
    try {
        return "width " + std::to_string(dilworth(dag, context).antichain.size());
    } catch (const Overrun&) {
        return "a width that would take long to find";
    }
}

PiecePlan plan_piece(const RepeatedPiece& repeated, Context& context) {
    const Piece& piece = repeated.piece;
    std::string line = counted(piece.size(), "element");
    if (repeated.copies > 1) line += ", " + std::to_string(repeated.copies) + " times, counted once";
    if (context.options().algorithm == Algorithm::automatic && piece.size() <= subsets::most_elements) {
        return {line + ": the subsets engine, under 1 ms", {0, 0, 0}};
    }
    const Shortlist list = shortlist(piece, Need::count, Look::quick, context);
    const Candidate& best = list.candidates.front();
    const Forecast forecast = on_this_machine(best, context);
    line += ": the " + std::string(best.method().name) + " engine";
    if (best.direction() == Direction::down) line += ", upside down";
    line += ", about " + describe_number(forecast.states) + " states, " + rough_seconds(forecast.seconds) + " and " +
            describe_bytes(forecast.bytes);
    return {line + (list.hopeless ? " (hopeless)" : ""), forecast, list.hopeless};
}

/// The slowest first.
std::vector<PiecePlan> plan_pieces(std::vector<RepeatedPiece> pieces, Context& context) {
    std::ranges::stable_sort(pieces, std::greater<>(),
                             [](const RepeatedPiece& one) { return one.piece.quotient.size(); });
    const double deadline = context.elapsed() + seconds_for_planning;
    std::vector<PiecePlan> plans;
    for (const RepeatedPiece& piece : pieces) {
        const bool in_time = plans.empty() || context.elapsed() < deadline;
        plans.push_back(
            in_time ? plan_piece(piece, context)
                    : PiecePlan{counted(piece.piece.size(), "element") + ": not planned yet", plans.back().forecast});
    }
    std::ranges::stable_sort(plans, std::greater<>(), [](const PiecePlan& plan) { return plan.forecast.seconds; });
    return plans;
}

std::string verdict(const Dag& dag, const std::vector<PiecePlan>& plans, Context& context) {
    const auto items = static_cast<double>(dag.size() + dag.arc_count());
    double seconds = overhead_seconds * items;
    double bytes = 0;
    for (const PiecePlan& plan : plans) {
        seconds += plan.forecast.seconds;
        bytes = std::max(bytes, plan.forecast.bytes);
    }
    bytes += overhead_bytes * items;
    const std::string need = rough_seconds(seconds) + " on " + counted(context.threads(), "thread") + ", and about " +
                             describe_bytes(bytes) + " of memory";
    const std::string limit = describe_bytes(static_cast<double>(context.memory()->limit()));
    if (std::ranges::any_of(plans, &PiecePlan::hopeless)) {
        return "This count is hopeless here: it would take " + need + " (the limit is " + limit + ").\n";
    }
    std::string text = "Expected time: " + need + ".\n";
    if (!context.memory()->fits(bytes)) text += "That is more memory than the limit of " + limit + ".\n";
    if (const auto time = context.options().time_limit; time && seconds > time->count()) {
        text += "That is longer than the time limit of " + describe_seconds(time->count()) + ".\n";
    }
    return text;
}

}  // namespace

std::string explain_order(const Dag& dag, Context& context) {
    std::ostringstream text;
    text << "The poset has " << counted(dag.size(), "element") << " and " << describe_width(dag, context) << ".\n";
    context.begin_stage("planning");
    std::vector<RepeatedPiece> pieces;
    if (context.options().algorithm == Algorithm::automatic) {
        pieces = distinct_pieces(decompose(dag, context), context);
        text << (pieces.empty() ? "It is series-parallel: the reductions count it, and leave no piece for an engine.\n"
                                : "The reductions leave " + counted(pieces.size(), "piece") + ":\n");
    } else {
        pieces.push_back({whole_piece(dag, context), 1});
        text << "An algorithm that is asked for by name takes it as one piece:\n";
    }
    const std::vector<PiecePlan> plans = plan_pieces(std::move(pieces), context);
    const std::size_t listed = std::min(plans.size(), most_pieces_listed);
    for (std::size_t index = 0; index < listed; ++index) text << "  " << plans[index].line << "\n";
    if (listed < plans.size()) text << "  and " << plans.size() - listed << " more, none of them slower\n";
    return text.str() + verdict(dag, plans, context);
}

}  // namespace linexact
