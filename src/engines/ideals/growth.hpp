#pragma once

#include "engines/ideals/level.hpp"

namespace linexact::ideals {

/// Makes `next`, in `frame`, of the ideals with one more element. The elements in `pinned` are never added.
void grow(const Level& level, Level& next, const Frame& frame, std::span<const Vertex> pinned, Context& context);

}  // namespace linexact::ideals
