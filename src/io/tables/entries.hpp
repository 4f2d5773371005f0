// How the entries of a matrix may be written.
#pragma once

#include "io/tables/row.hpp"

namespace linexact::io {

using Cells = std::vector<std::string_view>;

/// 0 and 1, also as 1.0, 1,00, 1.000e+00 and TRUE.
[[nodiscard]] std::optional<bool> entry(std::string_view cell);

/// Also opens rows in brackets, as NumPy and Sage print them, and rows of digits with nothing between.
void list_cells(const Row& row, Cells& cells);

}  // namespace linexact::io
