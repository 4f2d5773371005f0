#pragma once

#include "io/draft.hpp"

namespace linexact::io {

/// The graph on the next line that holds one.
[[nodiscard]] std::optional<Draft> read_digraph6(Text& text);

/// Whether a word could be digraph6 without its '&', as Sage writes it, or else the undirected graph6.
[[nodiscard]] bool is_bare_digraph6(std::string_view word);
[[nodiscard]] bool is_graph6(std::string_view word);

}  // namespace linexact::io
