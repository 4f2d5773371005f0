#include "io/detect.hpp"

#include "io/text/words.hpp"

namespace linexact::io {
namespace {

constexpr std::size_t bytes_ahead = 1 << 16;

/// What follows white space and DOT's comments.
std::string_view after_comments(std::string_view text) {
    while (true) {
        text.remove_prefix(std::min(text.find_first_not_of(" \t\n"), text.size()));
        const bool is_block = text.starts_with("/*");
        if (!is_block && !text.starts_with("//") && !text.starts_with('#')) return text;
        const std::size_t end = is_block ? text.find("*/", 2) : text.find('\n');
        if (end == none) return {};
        text.remove_prefix(end + (is_block ? 2 : 1));
    }
}

std::string_view take_word(std::string_view& text) {
    std::size_t size = std::min(text.find_first_of(" \t\n{[\"/"), text.size());
    if (text.starts_with('"')) {
        for (size = 1; size < text.size() && text[size] != '"'; ++size) size += text[size] == '\\' ? 1 : 0;
        size = std::min(size + 1, text.size());
    }
    const std::string_view word = text.substr(0, size);
    text = after_comments(text.substr(size));
    return word;
}

/// "graph theory" may be a relation, so the brace must be there too.
bool starts_dot(Text& text) {
    std::string_view rest = after_comments(text.ahead(bytes_ahead));
    std::string_view word = take_word(rest);
    if (equals_in_any_case(word, "strict")) word = take_word(rest);
    if (!equals_in_any_case(word, "digraph") && !equals_in_any_case(word, "graph")) return false;
    if (rest.starts_with("[\n")) text.fail(text.line() + 1, "this is GML, which is not read; export GraphML or DOT");
    if (!rest.starts_with('{')) take_word(rest);
    return rest.starts_with('{') ||
           (equals_in_any_case(word, "digraph") && has_any(rest.substr(0, rest.find('\n')), "{"));
}

}  // namespace

Format detect_format(Text& text) {
    std::string_view line;
    while (line.empty() || line.starts_with('#')) {
        const std::optional<std::string_view> next = text.next_line();
        if (!next) return Format::automatic;
        line = trimmed(*next);
    }
    if (line.starts_with("%%MatrixMarket") && line.find("symmetric") != none) {
        text.fail("a symmetric matrix is an undirected graph; a poset needs directed edges");
    }
    if (line == "{" || line == "[" || line.starts_with("{\"") || line.starts_with("[{")) {
        text.fail("this is JSON, which is not read; write 'a b' on a line for each a < b");
    }
    text.unread_line();
    const bool is_one_word = !has_any(line, " \t,;<");
    if ((line.starts_with('&') && is_one_word) || line.starts_with(">>digraph6<<") || line.starts_with(">>graph6<<") ||
        line.starts_with(">>sparse6<<")) {
        return Format::digraph6;
    }
    for (const std::string_view start : {"<?xml", "<graphml", "<!"}) {
        if (line.starts_with(start)) return Format::graphml;
    }
    return starts_dot(text) ? Format::dot : Format::automatic;
}

}  // namespace linexact::io
