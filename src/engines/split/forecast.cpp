// Turns a survey of the states into seconds and bytes.
#include "engines/split/graph.hpp"
#include "engines/split/split.hpp"
#include "engines/split/survey.hpp"

#include <cmath>

namespace linexact::split {

Forecast forecast(const Dag& centre, std::span<const Vertex> hanging, double effort, Context& context) {
    const Survey found = survey(centre, hanging, effort, context);
    double size = centre.size();
    for (const Vertex count : hanging) size += count;
    const double vectors = std::ceil(0.85 * size * std::log2(1 + size / 2.7) / (31 * 8));
    return {.seconds =
                5e-5 + 2 * (found.states * 1.5e-7 + found.refs * 3e-8 +
                            vectors * (found.coefficients * 1.5e-8 + found.additions * 1.5e-9 + found.products * 2e-9)),
            .bytes = found.states * 16 + found.refs * 5 + found.coefficients * 2,
            .states = found.states};
}

Forecast forecast(const Dag& covers, double effort, Context& context) { return forecast(covers, {}, effort, context); }

Forecast forecast_table(const Dag& covers, double effort, Context& context) {
    Forecast f = forecast(covers, effort, context);
    f.bytes *= 4;
    return f;
}

}  // namespace linexact::split
