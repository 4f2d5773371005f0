// One reader for each format. All of them throw InputError with the place and the cause.
#pragma once

#include "io/draft.hpp"

namespace linexact::io {

class Table;

/// From the start of the text, which stays unread. Gives `automatic` for a table: an edge list or a matrix.
[[nodiscard]] Format detect_format(Text& text);

/// A file whose first line may give the sizes has two readings.
[[nodiscard]] Drafts read_edges(Table& table);

/// Whether the table is meant as a matrix, even a faulty one, and whether it is surely no edge list.
enum class Likeness { none, possible, sure };
[[nodiscard]] Likeness likeness_to_matrix(const Table& table);
[[nodiscard]] Draft read_matrix(Table& table);

[[nodiscard]] Draft read_dot(Text& text, const ReadOptions& options);
[[nodiscard]] Draft read_graphml(Text& text);

/// The graph on the next line that holds one.
[[nodiscard]] std::optional<Draft> read_digraph6(Text& text);
/// Whether a word could be digraph6 without its '&', as Sage writes it, or else the undirected graph6.
[[nodiscard]] bool is_bare_digraph6(std::string_view word);
[[nodiscard]] bool is_graph6(std::string_view word);

}  // namespace linexact::io
