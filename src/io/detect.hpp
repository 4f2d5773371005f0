#pragma once

#include "io/text/text.hpp"

#include <linexact/formats.hpp>

namespace linexact::io {

/// From the start of the text, which stays unread. Gives `automatic` for a table: an edge list or a matrix.
[[nodiscard]] Format detect_format(Text& text);

}  // namespace linexact::io
