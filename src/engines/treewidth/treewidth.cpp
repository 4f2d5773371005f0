#include "engines/treewidth/treewidth.hpp"

#include "arithmetic/prime_lanes.hpp"
#include "engines/treewidth/cost.hpp"
#include "engines/treewidth/elimination.hpp"
#include "engines/treewidth/evaluation.hpp"
#include "poset/bound.hpp"

#include <linexact/errors.hpp>

#include <algorithm>
#include <cmath>

namespace linexact::treewidth {
namespace {

/// Implied relations only save time, and larger orders are within reach only if they are nearly chains.
constexpr Vertex most_elements_for_closure = 2048;
/// The search for an order takes at most this part of the time that the best one so far would need.
constexpr double search_share = 0.05;
constexpr double seconds_per_searched_element = 3e-6;
constexpr double seconds_per_new_byte = 0.5e-9;
constexpr std::uint64_t most_attempts = 2000;

struct Choice {
    Program program;
    Forecast cost;
};

/// The cheapest of as many greedy orders as are worth trying, starting with `first`.
Choice choose_program(const Dag& covers, const Elimination& first, double values, std::size_t primes, double effort,
                      Context& context) {
    std::optional<Closure> closure;
    if (covers.size() <= most_elements_for_closure) closure.emplace(covers, context);
    const auto price = [&](const Elimination& elimination) {
        Choice choice{compile(covers, closure ? &*closure : nullptr, elimination.order, context), {}};
        choice.cost = estimate(choice.program, values);
        const double bytes = choice.cost.bytes *= primes <= 8 ? 1 : 2;
        const double cache_misses = 1 + bytes / (bytes + 5e6);
        choice.cost.seconds =
            choice.cost.seconds * relative_lane_cost(primes) * cache_misses + seconds_per_new_byte * bytes;
        return choice;
    };
    Choice best = price(first);
    std::size_t width = first.width;
    const double seconds_each = seconds_per_searched_element * covers.size() * (1 + static_cast<double>(width) / 4);
    for (std::uint64_t attempt = 1; attempt < most_attempts; ++attempt) {
        if (static_cast<double>(attempt + 1) * seconds_each > std::min(effort, search_share * best.cost.seconds)) break;
        const Elimination elimination = eliminate(covers, attempt, width, context);
        if (elimination.width > width) continue;
        Choice choice = price(elimination);
        if (choice.cost.seconds >= best.cost.seconds) continue;
        best = std::move(choice);
        width = elimination.width;
    }
    return best;
}

/// The most axes that a table of at most so many entries can have.
std::size_t most_axes(double entries, double values) {
    return static_cast<std::size_t>(std::max(std::log2(entries), 0.0) / std::log2(values + 1));
}

}  // namespace

Forecast forecast(const Dag& covers, double effort, Context& context) {
    const double size = covers.size();
    if (size == 0) return {.seconds = 0};
    const double values = Arguments(covers).values();
    // Were every table to have so many axes. A graph has at most its width times as many edges as vertices.
    const auto rough = [&](double axes, double tables) {
        const double entries = std::min(std::pow(values + 1, axes), 1e250);
        const double states = tables * entries * values / (axes + 1);
        return Forecast{2e-9 * states * (1 + values * std::log2(size) / 200), 32 * entries, states};
    };
    const Forecast least = rough(std::max(1.0, std::floor(static_cast<double>(covers.arc_count()) / size)), size / 4);
    if (least.seconds > seconds_beyond_refining) return least;
    const std::size_t widest = most_axes(seconds_beyond_refining / rough(0, 1).seconds, values) + 1;
    const Elimination first = eliminate(covers, 0, widest, context);
    // A better order may save an axis or two, but not enough.
    const Forecast likely = rough(static_cast<double>(first.width), 1);
    if (first.width > widest || likely.seconds > seconds_beyond_refining) return likely;
    if (effort < seconds_per_searched_element * size && likely.seconds > 1) return likely;

    const std::size_t primes = count_bits_bound(covers, context) / prime_bits + 1;
    Forecast cost = choose_program(covers, first, values, primes, effort, context).cost;
    cost.seconds += 2e-5 + seconds_per_searched_element * size + 3e-6 * static_cast<double>(primes);
    cost.bytes += 1000 * size;
    return cost;
}

Integer count(const Dag& covers, Context& context) {
    if (covers.size() == 0) return 1;
    const Arguments arguments(covers);
    const Elimination first = eliminate(covers, 0, most_axes(0x1p64, arguments.values()), context);
    if (first.order.size() < covers.size()) {
        throw LimitError(Limit::memory, "the treewidth is so high that one table would not fit in any memory");
    }
    const std::size_t bits = count_bits_bound(covers, context);
    const Choice choice = choose_program(covers, first, arguments.values(), bits / prime_bits + 1, 0.2, context);
    return evaluate(choice.program, arguments, choice.cost, bits, context);
}

}  // namespace linexact::treewidth
