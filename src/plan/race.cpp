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

void attempt_the_hopeless(const Candidate& candidate, Context& context,
                          const std::function<void(const Candidate&)>& attempt) {
    const bool patient = context.options().time_limit || !context.options().checkpoint.empty() ||
                         on_this_machine(candidate, context).seconds < hopeless_seconds;
    context.begin_stage(candidate.method().name, patient ? Context::unlimited : seconds_for_the_hopeless);
    reporting_limits(&candidate, context, [&] {
        try {
            attempt(candidate);
        } catch (const Overrun&) {
            throw LimitError(Limit::time, "the poset is hopeless: with no time limit set, gave up");
        }
    });
}

}  // namespace

const Candidate& race(const Shortlist& list, bool timed, Context& context,
                      const std::function<void(const Candidate&)>& attempt) {
    if (list.hopeless) {
        attempt_the_hopeless(list.candidates[0], context, attempt);
        context.begin_stage("combining");
        return list.candidates[0];
    }
    std::vector<Runner> runners;
    for (const Candidate& candidate : list.candidates) runners.push_back({&candidate, first_allowance(candidate)});
    while (true) {
        const Candidate& candidate = *runners[0].candidate;
        double given = Context::unlimited;
        if (timed && runners.size() > 1) given = std::max(runners[0].allowance, runners[1].allowance);
        context.begin_stage(candidate.method().name, given);
        try {
            reporting_limits(&candidate, context, [&] { attempt(candidate); });
            context.begin_stage("combining");
            return candidate;
        } catch (const Overrun&) {
            runners[0].allowance = growth * given;
            std::ranges::stable_sort(runners, {}, &Runner::allowance);
        } catch (const LimitError& error) {
            if (error.limit() == Limit::time || runners.size() == 1) throw;
            runners.erase(runners.begin());
        }
    }
}

}  // namespace linexact
