#include "engines/treewidth/cost.hpp"

#include <algorithm>
#include <cmath>

namespace linexact::treewidth {
namespace {

// Checked against counts of trees, trees of grids and sparse networks.
constexpr double seconds_per_step = 150e-9;
constexpr double seconds_per_line = 40e-9;
constexpr double seconds_per_entry = 3e-9;
constexpr double seconds_per_sum = 1e-9;
constexpr double seconds_per_product = 4e-9;
constexpr double seconds_per_dot = 12e-9;
constexpr double seconds_per_dot_term = 1.5e-9;

/// Roughly by how much its relations to the first `depth` loops shorten the range of loop `index`.
double shortening(const Step& step, std::size_t index, std::size_t depth) {
    double parts = 1;
    for (std::size_t outer = 0; outer < depth; ++outer) parts += step.lies(index, outer) == Lies::apart ? 0 : 0.85;
    return parts;
}

}  // namespace

Forecast estimate(const Program& program, double values) {
    Forecast total{.seconds = 0};
    std::vector<double> fixings;
    std::vector<double> row_items;
    for (const Step& step : program.steps) {
        // How often so many loops are fixed, and the element's values then, summed over k on both sides.
        const std::size_t loops = step.loops.size();
        fixings.clear();
        row_items.clear();
        double volume = 2 * (values + 0.5);
        for (std::size_t depth = 0; depth <= loops; ++depth) {
            const auto power = static_cast<double>(depth);
            fixings.push_back(volume / (power + 1));
            row_items.push_back(volume * (values + 1) / shortening(step, loops, depth) / (power + 2));
            volume *= (values + 1) / shortening(step, depth, depth);
        }
        const bool dots = step.in_tables == loops && loops != 0;
        double seconds =
            seconds_per_step * fixings[0] + seconds_per_line * fixings[std::max<std::size_t>(loops, 1) - 1];
        seconds += fixings[loops] * (seconds_per_entry + (step.twin ? seconds_per_product : 0));
        for (std::size_t input = 1; input < step.inputs.size(); ++input) {
            const bool is_dot = dots && input + 1 == step.inputs.size();
            seconds += is_dot ? seconds_per_dot * fixings[loops] + seconds_per_dot_term * row_items[loops]
                              : seconds_per_product * row_items[step.inputs[input].depth];
        }
        if (!dots || step.inputs.size() == 1) seconds += seconds_per_sum * row_items[step.in_tables];
        total.seconds += seconds;
        total.states += fixings[loops];
    }
    for (const std::size_t axes : program.slot_axes) total.bytes += 32 * std::pow(values + 1, axes);
    return total;
}

}  // namespace linexact::treewidth
