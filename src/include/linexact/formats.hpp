/// How to read a file; see read.hpp.
#pragma once

#include <linexact/export.h>

#include <cstddef>
#include <functional>
#include <string_view>

namespace linexact {

class Poset;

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
    /// A file that reads as two different posets is refused, unless this accepts the pair. The first is then taken.
    std::function<bool(const Poset&, const Poset&)> either_will_do{};
};

}  // namespace linexact
