// The cost of a count, from the schedules of a few jobs drawn at random (Knuth 1975).
#include "arithmetic/prime_lanes.hpp"
#include "engines/deadline/boxes.hpp"
#include "engines/deadline/deadline.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace linexact::deadline {
namespace {

// Fitted to counts of random posets with a large antichain.
constexpr double seconds_per_addition = 1.1e-9;
constexpr double seconds_per_transfer = 5e-9;
constexpr double seconds_per_link = 100e-9;
constexpr double seconds_per_planned_link = 25e-9;
constexpr double seconds_per_bundle = 1.5e-6;
constexpr double seconds_per_lattice_move = 150e-9;
constexpr double seconds_per_new_byte = 0.4e-9;
constexpr double seconds_per_guessed_state = 10e-9;

/// A guess above this is not worth improving, and no forecast takes more than this part of what it guesses.
constexpr double hopeless_seconds = 1e7;
constexpr double largest_effort_share = 0.05;
constexpr int most_draws = 64;

struct Primes {
    /// Relative to one vector of eight primes.
    double cost;
    double bytes_per_state;
    double setup_seconds;
};

Primes estimate_primes(const Core& core) {
    const auto log2_factorial = [](double n) { return n * std::log2(n / std::numbers::e) + std::log2(6.3 * n) / 2; };
    double bits = log2_factorial(core.dag->size());
    for (const auto& chain : core.chains) bits -= log2_factorial(static_cast<double>(chain.size()) + 1);
    const double primes = std::max(1.0, std::ceil(bits / prime_bits));
    const double setup = 5e-6 + 2e-7 * static_cast<double>(core.dag->size() + core.dag->arc_count()) +
                         primes * (3e-6 + 3e-8 * (primes + static_cast<double>(core.members.size())));
    return {relative_lane_cost(static_cast<std::size_t>(primes)), primes <= 8 ? 32.0 : 64.0, setup};
}

Forecast sample_jobs(const Core& core, const Lattice& lattice, const Primes& primes, double effort, Context& context) {
    JobSearch search(core, lattice.move_count(), context);
    Schedule schedule(lattice, context);
    Random random(1);
    Forecast sum{.seconds = 0};
    double planning = 0;
    int draws = 0;
    do {
        const Job job = search.draw(random);
        schedule.plan(job.bundle);
        const auto links = static_cast<double>(schedule.link_count());
        const double bytes = schedule.room() * primes.bytes_per_state;
        const double cache_misses = 1 + 0.5 * bytes / (bytes + 1e6) + 1.5 * bytes / (bytes + 30e6);
        const double pass =
            cache_misses * (seconds_per_addition * schedule.additions() + seconds_per_transfer * schedule.transfers()) +
            seconds_per_link * links;
        sum.seconds += (primes.cost * pass + seconds_per_planned_link * links + 5 * seconds_per_bundle) / job.share;
        sum.states += schedule.states() / job.share;
        sum.bytes = std::max(sum.bytes, 1.25 * bytes);
        planning += seconds_per_planned_link * links;
        ++draws;
        if (job.share == 1) break;
    } while (draws < most_draws && planning + seconds_per_bundle * static_cast<double>(search.bundles_made()) < effort);
    return {sum.seconds / draws, sum.bytes + 3 * lattice.bytes(), sum.states / draws};
}

}  // namespace

Forecast forecast(const Dag& covers, double effort, Context& context) {
    if (covers.size() == 0) return {.seconds = 0};
    const Core core = choose_core(covers, context);
    const Primes primes = estimate_primes(core);
    const Guess guess = guess_sizes(core);
    const auto guessed = [&](double ideals) {
        const double job = seconds_per_guessed_state * guess.states + 4 * seconds_per_link * ideals;
        const double seconds = primes.setup_seconds + guess.jobs * primes.cost * job;
        return Forecast{std::min(seconds, 1e300), std::min(guess.states * primes.bytes_per_state + 200 * ideals, 1e300),
                        std::min(guess.jobs * (guess.states + ideals), 1e300)};
    };
    const Forecast rough = guessed(guess.ideals);
    effort = std::min(effort, std::max(largest_effort_share * rough.seconds, 2e-4));
    const double most_moves = effort / seconds_per_lattice_move;
    if (rough.seconds > hopeless_seconds || guess.ideals > most_moves) return rough;

    const Lattice lattice(core, context, most_moves);
    if (!lattice.complete()) return guessed(std::max(guess.ideals, 4 * static_cast<double>(lattice.size())));
    const double building = seconds_per_lattice_move * static_cast<double>(lattice.move_count());
    Forecast result = sample_jobs(core, lattice, primes, effort - building, context);
    result.seconds += primes.setup_seconds + building + seconds_per_new_byte * result.bytes;
    return result;
}

}  // namespace linexact::deadline
