#include "plan/shortlist.hpp"

#include "plan/oka.hpp"
#include "runtime/collective.hpp"

#include <algorithm>
#include <cmath>

namespace linexact {
namespace {

constexpr double least_effort = 30e-6;
constexpr double least_effort_an_item = 0.2e-6;
constexpr double most_effort = 0.05;
/// The other methods are asked only if the best forecast so far is this many times what asking them costs.
constexpr double worth_of_a_look = 3;
/// A forecast within this factor of the best may well be the better one, and gets more of the effort.
constexpr double close_factor = 8;
constexpr double lost_factor = 1e6;
constexpr double share_for_close = 1.0 / 60;
constexpr double share_for_distant = 1.0 / 500;

/// A forecast that passes the memory limit by no more than this may be wrong, and is worth a try at a discount.
constexpr double memory_doubt = 2;
constexpr double memory_discount = 8;
/// Users would rather hear that the memory is short than wait this much longer for a leaner engine.
constexpr double tolerable_slowdown = 100;
constexpr double tolerable_seconds = 60;

double seconds(const Candidate& candidate) { return candidate.forecast().seconds; }

void sort_by(std::vector<Candidate>& candidates, const std::function<double(const Candidate&)>& key) {
    std::ranges::stable_sort(candidates, {}, key);
}

double processes(bool shared, const Context& context) { return shared ? process_count(context.options().cluster) : 1; }

/// The forecast time, marked up if the memory may not suffice, and infinite if it surely does not.
double cost(const Candidate& candidate, Context& context) {
    const double bytes = candidate.forecast().bytes / processes(candidate.method().shares_memory, context);
    const double time = seconds(candidate) / processes(candidate.method().shares_work, context);
    if (context.memory()->fits(bytes)) return time;
    return context.memory()->fits(bytes / memory_doubt) ? time * memory_discount : Context::unlimited;
}

double least_cost(const std::vector<Candidate>& candidates, Context& context) {
    double least = Context::unlimited;
    for (const Candidate& candidate : candidates) least = std::min(least, cost(candidate, context));
    return least;
}

bool meets(const Method& method, Need need) {
    return need == Need::count || (need == Need::table ? method.tabulate != nullptr : method.tabulates_precedence);
}

std::vector<Candidate> first_look(const Piece& piece, std::span<const Method> methods, Direction direction, Need need,
                                  Context& context) {
    std::vector<std::pair<const Method*, Direction>> entries;
    for (const Method& method : methods) {
        if (!meets(method, need)) continue;
        entries.emplace_back(&method, direction == Direction::automatic ? Direction::up : direction);
        if (direction == Direction::automatic && method.directed) entries.emplace_back(&method, Direction::down);
    }
    const double effort =
        least_effort + least_effort_an_item * static_cast<double>(piece.size() + piece.quotient.arc_count());
    std::vector<Candidate> candidates;
    for (const auto& [method, way] : entries) {
        candidates.emplace_back(*method, way, piece, need, context).refine(std::min(effort, most_effort), context);
        const double still_to_spend = effort * static_cast<double>(entries.size() - candidates.size());
        if (least_cost(candidates, context) < worth_of_a_look * still_to_spend) break;
    }
    return candidates;
}

/// Gives more effort to the most promising candidate that deserves it, if any does.
bool look_closer(std::vector<Candidate>& candidates, Context& context) {
    sort_by(candidates, [&](const Candidate& candidate) { return cost(candidate, context); });
    const double best = least_cost(candidates, context);
    const bool contested = candidates.size() > 1 && cost(candidates[1], context) <= close_factor * best;
    for (Candidate& candidate : candidates) {
        const bool close = contested && cost(candidate, context) <= close_factor * best;
        const double effort = std::min(most_effort, best * (close ? share_for_close : share_for_distant));
        const bool lost = std::isfinite(seconds(candidate)) && seconds(candidate) > lost_factor * best;
        if (lost || effort < 3 * candidate.effort()) continue;
        candidate.refine(effort, context);
        return true;
    }
    return false;
}

}  // namespace

Shortlist shortlist(const Piece& piece, std::span<const Method> methods, Direction direction, Need need,
                    Context& context) {
    context.begin_stage("planning");
    std::vector<Candidate> candidates = first_look(piece, methods, direction, need, context);
    if (candidates.empty()) return {};
    while (look_closer(candidates, context)) {
    }
    const double patience =
        tolerable_seconds + tolerable_slowdown * seconds(*std::ranges::min_element(candidates, {}, seconds));
    const auto is_out = [&](const Candidate& candidate) {
        return std::isinf(cost(candidate, context)) || seconds(candidate) > patience ||
               (seconds(candidate) > hopeless_seconds &&
                on_this_machine(candidate, context).seconds > hopeless_seconds);
    };
    if (!std::ranges::all_of(candidates, is_out)) {
        std::erase_if(candidates, is_out);
        return {std::move(candidates), false};
    }
    // An infinite forecast may also mean that the method does not apply; but the ideal DP always does.
    if (candidates.size() > 1) {
        std::erase_if(candidates, [&](const Candidate& candidate) {
            return std::isinf(seconds(candidate)) && candidate.method().name != name(Algorithm::ideals);
        });
    }
    sort_by(candidates, seconds);
    return {std::move(candidates), true};
}

Shortlist shortlist(const Piece& piece, Need need, Context& context) {
    Choice choice{context.options().algorithm, context.options().direction};
    if (choice.algorithm == Algorithm::oka) {
        const Choice ruled = oka_rule(piece.quotient, context);
        choice = {ruled.algorithm, choice.direction == Direction::automatic ? ruled.direction : choice.direction};
    }
    return shortlist(piece, methods_for(choice.algorithm), choice.direction, need, context);
}

Forecast on_this_machine(const Candidate& candidate, Context& context) {
    Forecast forecast = candidate.forecast();
    forecast.seconds /= context.threads() * processes(candidate.method().shares_work, context);
    forecast.bytes /= processes(candidate.method().shares_memory, context);
    return forecast;
}

}  // namespace linexact
