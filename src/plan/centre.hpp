// The split engine on the centre of a piece, with all that hangs off it folded into weights.
#pragma once

#include "engines/engine.hpp"

namespace linexact {

[[nodiscard]] Forecast forecast_split_on_centre(const Dag& covers, double effort, Context& context);
[[nodiscard]] Integer count_split_on_centre(const Dag& covers, Context& context);

}  // namespace linexact
