// The most that a file may hold. Input past any one of these is refused within 256 MiB.
#pragma once

#include <cstddef>

namespace linexact::io {

inline constexpr std::size_t most_elements = 4'000'000;
inline constexpr std::size_t most_relations = 15'000'000;
inline constexpr std::size_t most_line_bytes = std::size_t{16} << 20;
/// Labels, separators and signs on one line of a table.
inline constexpr std::size_t most_line_items = 2'000'000;
inline constexpr std::size_t most_label_bytes = 65'536;
inline constexpr std::size_t most_nesting = 100;

}  // namespace linexact::io
