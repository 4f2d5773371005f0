#pragma once

#include "io/draft.hpp"

namespace linexact::io {

[[nodiscard]] Draft read_graphml(Text& text);

}  // namespace linexact::io
