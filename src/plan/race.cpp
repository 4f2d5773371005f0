#include "plan/race.hpp"

#include "plan/limit_report.hpp"

#include <algorithm>
#include <cmath>

namespace linexact {
namespace {

constexpr double growth = 4;
/// Room for page faults and a busy machine, which a small forecast knows nothing of.
constexpr double least_allowance = 0.02;
/// What a hopeless count gets to prove its forecast wrong, unless the user has said how long to try.
constexpr double seconds_for_the_hopeless = 30;

struct Runner {
    const Candidate* candidate;
    double allowance;
};

/// The cap keeps Oka's bound from resting on any forecast.
double first_allowance(const Candidate& candidate) {
    const double size = candidate.dag().size();
    return least_allowance + std::min(growth * candidate.forecast().seconds, 1e-6 * size * std::pow(1.89, size));
}

bool is_endless(const Candidate& candidate, Context& context) {
    return !context.options().time_limit && context.options().checkpoint.empty() &&
           on_this_machine(candidate, context).seconds >= hopeless_seconds;
}

}  // namespace

const Candidate& race(const Shortlist& list, bool timed, Context& context, const Attempt& attempt) {
    std::vector<Runner> runners;
    for (const Candidate& candidate : list.candidates) runners.push_back({&candidate, first_allowance(candidate)});
    while (true) {
        const Candidate& candidate = *runners[0].candidate;
        double given = Context::unlimited;
        if (list.hopeless && is_endless(candidate, context)) given = seconds_for_the_hopeless;
        if (!list.hopeless && timed && runners.size() > 1) given = std::max(runners[0].allowance, runners[1].allowance);
        if (list.partial && timed) given = runners[0].allowance;
        context.begin_stage(candidate.method().name, given);
        try {
            reporting_limits(&candidate, context, [&] { attempt(candidate); });
            context.begin_stage("combining");
            return candidate;
        } catch (const Overrun&) {
            if (list.hopeless) throw LimitReport({Limit::time, "the count is hopeless; gave up"}, &candidate, context);
            if (list.partial) throw;
            runners[0].allowance = growth * given;
            std::ranges::stable_sort(runners, {}, &Runner::allowance);
        } catch (const LimitError& error) {
            // On a hopeless piece one real attempt is enough; an engine that refuses to start has not made it.
            const bool tried_enough = list.hopeless && context.progress().states > 0;
            if (error.limit() == Limit::time || tried_enough) throw;
            if (list.partial && timed) throw Overrun();
            std::erase_if(runners, [&](const Runner& runner) {
                const Candidate& other = *runner.candidate;
                return &other == &candidate || (!list.hopeless && !is_worth_waiting_for(other, candidate));
            });
            if (runners.empty()) throw;
        }
    }
}

}  // namespace linexact
