// Cuts a line of an edge list or a matrix into words, separators and signs.
#pragma once

#include "io/text/text.hpp"

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

namespace linexact::io {

/// What a failed formula leaves in a cell. These start no comment.
inline constexpr std::array<std::string_view, 6> spreadsheet_errors{"#N/A",    "#DIV/0!", "#REF!",
                                                                    "#VALUE!", "#NAME?",  "#NUM!"};

/// `to` and `from` are the signs that allow equal ends: -> and <=, <- and >=.
enum class Kind : std::uint8_t { word, quoted, tab, semicolon, comma, less, greater, to, from };

struct Token {
    const char* start = nullptr;
    std::uint32_t size = 0;
    Kind kind = Kind::word;

    [[nodiscard]] std::string_view text() const noexcept { return {start, size}; }
    [[nodiscard]] const char* end() const noexcept { return start + size; }
    [[nodiscard]] bool is_label() const noexcept { return kind <= Kind::quoted; }
    [[nodiscard]] bool is_sign() const noexcept { return kind >= Kind::less; }
    [[nodiscard]] bool is_separator() const noexcept { return !is_label() && !is_sign(); }
};

/// Drops spaces and comments. What stands in quotes or brackets stays together, and keeps them. Returns false if a
/// double quote is still open at the end, and stops early once there are more than `most_line_items` tokens.
bool tokenize(std::string_view line, std::vector<Token>& tokens);

/// Removes the quotes and escapes of a quoted token, in place.
void unquote(Token& token, char* writable_start);

}  // namespace linexact::io
