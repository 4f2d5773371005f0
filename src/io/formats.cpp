#include "runtime/names.hpp"

#include <linexact/formats.hpp>

#include <array>

namespace linexact {
namespace {

constexpr std::array<std::string_view, 6> formats{"auto", "edges", "matrix", "dot", "graphml", "digraph6"};
constexpr std::array<std::string_view, 3> headers{"auto", "yes", "no"};
constexpr std::array<std::string_view, 5> separators{"auto", "space", "tab", "semicolon", "comma"};

}  // namespace

Format parse_format(std::string_view name) { return parse_name<Format>("format", formats, name); }
Header parse_header(std::string_view name) { return parse_name<Header>("header setting", headers, name); }
Separator parse_separator(std::string_view name) { return parse_name<Separator>("separator", separators, name); }
std::string_view name(Format format) { return formats.at(static_cast<std::size_t>(format)); }

}  // namespace linexact
