#include "plan/shortlist.hpp"

#include "cluster/collective.hpp"
#include "plan/oka.hpp"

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
/// Asking the system what memory there is takes most of a millisecond.
constexpr double too_quick_to_ask_for_memory = 0.05;

constexpr double tolerable_slowdown = 100;
constexpr double tolerable_seconds = 60;

double seconds(const Candidate& candidate) { return candidate.forecast().seconds; }

void sort_by(std::vector<Candidate>& candidates, const std::function<double(const Candidate&)>& key) {
    std::ranges::stable_sort(candidates, {}, key);
}

double processes(bool shared, const Context& context) { return shared ? process_count(context.options().cluster) : 1; }

/// Gives a candidate's forecast time: marked up if the memory may not suffice, and infinite if it surely does not.
class Cost {
public:
    Cost(const std::vector<Candidate>& candidates, Context& context) : context_(&context) {
        const Candidate& fastest = *std::ranges::min_element(candidates, {}, seconds);
        heeds_memory_ = seconds(fastest) > too_quick_to_ask_for_memory || !fits(fastest, 1);
    }

    double operator()(const Candidate& candidate) const {
        const double time = seconds(candidate) / processes(candidate.method().shares_work, *context_);
        if (!heeds_memory_ || fits(candidate, 1)) return time;
        return fits(candidate, memory_doubt) ? time * memory_discount : Context::unlimited;
    }

private:
    [[nodiscard]] bool fits(const Candidate& candidate, double doubt) const {
        const double shares = processes(candidate.method().shares_memory, *context_);
        return context_->memory()->fits(candidate.forecast().bytes / shares / doubt);
    }

    Context* context_;
    bool heeds_memory_ = true;
};

bool meets(const Method& method, Need need) {
    return need == Need::count || (need == Need::table ? method.tabulate != nullptr : method.tabulates_precedence);
}

Shortlist first_look(const Piece& piece, std::span<const Method> methods, Direction direction, Need need, Look look,
                     Context& context) {
    std::vector<std::pair<const Method*, Direction>> entries;
    for (const Method& method : methods) {
        if (!meets(method, need)) continue;
        entries.emplace_back(&method, direction == Direction::automatic ? Direction::up : direction);
        if (direction == Direction::automatic && method.directed) entries.emplace_back(&method, Direction::down);
    }
    const double effort =
        least_effort + least_effort_an_item * static_cast<double>(piece.size() + piece.quotient.arc_count());
    Shortlist list;
    list.reservation = Reservation(context.memory());
    double least_seconds = Context::unlimited;
    for (const auto& [method, way] : entries) {
        Candidate& candidate = list.candidates.emplace_back(*method, way, piece, need, context);
        list.reservation.grow(candidate.dag().bytes());
        candidate.refine(std::min(effort, most_effort), context);
        least_seconds = std::min(least_seconds, seconds(candidate));
        const double still_to_spend = effort * static_cast<double>(entries.size() - list.candidates.size());
        list.partial = look == Look::quick && least_seconds < worth_of_a_look * still_to_spend;
        if (list.partial) break;
    }
    return list;
}

/// Sorts the candidates, and gives more effort to the most promising one that deserves it, if any does.
bool look_closer(std::vector<Candidate>& candidates, Context& context) {
    const Cost cost(candidates, context);
    sort_by(candidates, cost);
    const double best = cost(candidates[0]);
    const bool contested = candidates.size() > 1 && cost(candidates[1]) <= close_factor * best;
    for (Candidate& candidate : candidates) {
        const bool close = contested && cost(candidate) <= close_factor * best;
        const double effort = std::min(most_effort, best * (close ? share_for_close : share_for_distant));
        const bool lost = std::isfinite(seconds(candidate)) && seconds(candidate) > lost_factor * best;
        if (lost || effort < 3 * candidate.effort()) continue;
        candidate.refine(effort, context);
        return true;
    }
    return false;
}

}  // namespace

Shortlist shortlist(const Piece& piece, std::span<const Method> methods, Direction direction, Need need, Look look,
                    Context& context) {
    context.begin_stage("planning");
    Shortlist list = first_look(piece, methods, direction, need, look, context);
    std::vector<Candidate>& candidates = list.candidates;
    if (candidates.empty()) return list;
    while (look_closer(candidates, context)) {
    }
    const Cost cost(candidates, context);
    const Candidate& best = candidates[0];
    list.hopeless = std::isinf(cost(best)) ||
                    !is_worth_waiting_for(best, *std::ranges::min_element(candidates, {}, seconds)) ||
                    (seconds(best) > hopeless_seconds && on_this_machine(best, context).seconds > hopeless_seconds);
    if (!list.hopeless) {
        std::erase_if(candidates, [&](const Candidate& candidate) { return std::isinf(cost(candidate)); });
    } else if (candidates.size() > 1) {
        // An infinite forecast may also mean that the method does not apply; but the ideal DP always does.
        std::erase_if(candidates, [&](const Candidate& candidate) {
            return std::isinf(seconds(candidate)) && candidate.method().name != name(Algorithm::ideals);
        });
        sort_by(candidates, seconds);
    }
    return list;
}

Shortlist shortlist(const Piece& piece, Need need, Look look, Context& context) {
    Choice choice{context.options().algorithm, context.options().direction};
    if (choice.algorithm == Algorithm::oka) {
        const Choice ruled = oka_rule(piece.quotient, context);
        choice = {ruled.algorithm, choice.direction == Direction::automatic ? ruled.direction : choice.direction};
    }
    return shortlist(piece, methods_for(choice.algorithm), choice.direction, need, look, context);
}

bool is_worth_waiting_for(const Candidate& leaner, const Candidate& faster) {
    return seconds(leaner) <= tolerable_seconds + tolerable_slowdown * seconds(faster);
}

Forecast on_this_machine(const Candidate& candidate, Context& context) {
    Forecast forecast = candidate.forecast();
    forecast.seconds /= context.threads() * processes(candidate.method().shares_work, context);
    forecast.bytes /= processes(candidate.method().shares_memory, context);
    return forecast;
}

}  // namespace linexact
