// Finds the entries of a matrix among its titles and names.
#pragma once

#include "io/table.hpp"

namespace linexact::io {

using Cells = std::vector<std::string_view>;

/// 0 and 1, also as 1.0, 1,00, 1.000e+00 and TRUE.
[[nodiscard]] std::optional<bool> entry(std::string_view cell);

/// Also opens rows in brackets, as NumPy and Sage print them, and rows of digits with nothing between.
void list_cells(const Row& row, Cells& cells);

/// Where the entries are.
struct Frame {
    std::size_t size = 0;
    std::size_t first_row = 0;
    bool has_row_names = false;
    Cells column_names{};
    /// The rows have the columns' names. Only then is an empty cell a 0.
    bool names_agree = false;
};

/// The frame that the first rows fit, or else the one against which their fault is best described.
[[nodiscard]] Frame find_frame(const Table& table);

}  // namespace linexact::io
