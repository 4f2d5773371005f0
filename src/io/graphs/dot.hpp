#pragma once

#include "io/draft.hpp"

namespace linexact::io {

[[nodiscard]] Draft read_dot(Text& text, const ReadOptions& options);

}  // namespace linexact::io
