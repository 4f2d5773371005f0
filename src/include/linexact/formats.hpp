/// How to read a file; see read.hpp.
#pragma once

#include <linexact/export.h>

#include <cstddef>
#include <string_view>

namespace linexact {

enum class Format { automatic, edges, matrix, dot, graphml, digraph6 };

/// Whether an edge list starts with a row of column names or of sizes, where the content leaves doubt.
enum class Header { automatic, present, absent };

/// What stands between the columns of an edge list or a matrix.
enum class Separator { automatic, space, tab, semicolon, comma };

/// Names are the enumerators', with "auto" for `automatic`, and "yes" and "no" for a header.
[[nodiscard]] LINEXACT_API Format parse_format(std::string_view name);
[[nodiscard]] LINEXACT_API Header parse_header(std::string_view name);
[[nodiscard]] LINEXACT_API Separator parse_separator(std::string_view name);
[[nodiscard]] LINEXACT_API std::string_view name(Format format);

struct ReadOptions {
    Format format = Format::automatic;
    Header header = Header::automatic;
    Separator separator = Separator::automatic;
    /// So many lines at the top are passed over.
    std::size_t skip_lines = 0;
    /// Accepts a file that reads as two different posets if their counts agree.
    bool count_only = false;
};

}  // namespace linexact
