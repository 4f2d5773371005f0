#pragma once

#include "io/draft.hpp"

#include <linexact/read.hpp>

namespace linexact::io {

/// The draft as a poset. A CycleError names the line that closes the cycle.
[[nodiscard]] Reading build(const Draft& draft, Text& text);

}  // namespace linexact::io
