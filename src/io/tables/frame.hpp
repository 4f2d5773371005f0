// Finds the entries of a matrix among its titles and names.
#pragma once

#include "io/tables/entries.hpp"
#include "io/tables/table.hpp"

namespace linexact::io {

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

/// Whether the table is meant as a matrix, even a faulty one, and whether it is surely no edge list.
enum class Likeness { none, possible, sure };
[[nodiscard]] Likeness likeness_to_matrix(const Table& table);

}  // namespace linexact::io
