// The words that people give to columns and titles, and the shapes that labels have.
#pragma once

#include "io/text/words.hpp"

namespace linexact::io {

inline constexpr std::string_view lower_names =
    " from source src lower before predecessor pred earlier smaller lesser less below origin von de desde quelle ";
inline constexpr std::string_view upper_names =
    " to target tgt dst dest destination upper after successor succ later larger greater bigger above nach vers ziel ";
inline constexpr std::string_view end_names =
    " parent child node vertex element item task job step name column col var field prerequisite prereq dependent"
    " dependency depends dependson requires required requirement precedes follows blocks blockedby blocker ancestor"
    " descendant cause effect winner loser better worse course package vorgänger nachfolger vorher nachher avant après"
    " antes después origen destino cible prédécesseur successeur ";
/// As likely to be elements as column names.
inline constexpr std::string_view doubtful_names =
    " start end first second left right head tail top bottom low high sink next previous prev in out input output lhs"
    " rhs id key value sub super subset superset min max row label then ";
inline constexpr std::string_view title_words =
    " poset posets edges edgelist relations graph digraph dag title dependencies example table figure hasse vertices"
    " nodes ";

/// In lower case, without digits and punctuation.
inline std::string letters_of(std::string_view label) {
    std::string letters;
    for (const char c : label.substr(0, 40)) {
        if (is_letter(c)) letters += lowered(c);
    }
    return letters;
}

/// Also knows "source_id", "FromNodeId" and "Node A".
inline bool is_name(std::string_view label, std::string_view names) {
    const std::string letters = letters_of(label);
    std::string_view stem = letters;
    if (stem.size() > 1 && has_any(label.substr(label.size() - 2, 1), " _.") && is_letter(label.back())) {
        stem.remove_suffix(1);
    }
    if (is_among(stem, names)) return true;
    for (const std::string_view ending : {"id", "name", "label", "node", "vertex", "task", "item", "element"}) {
        if (stem.size() > ending.size() && stem.ends_with(ending)) stem.remove_suffix(ending.size());
    }
    return is_among(stem, names);
}

inline bool names_an_end(std::string_view label) {
    return is_name(label, lower_names) || is_name(label, upper_names) || is_name(label, end_names);
}

enum class Shape { number, letter, capital, code, word, capitalised, other };

inline Shape shape_of(std::string_view label) {
    if (is_number(label)) return Shape::number;
    if (label.empty() || !is_letter(label[0])) return Shape::other;
    if (std::ranges::count_if(label, [](char c) { return (c & 0xC0) != 0x80; }) == 1) {
        return lowered(label[0]) == label[0] ? Shape::letter : Shape::capital;
    }
    if (has_any(label, "0123456789")) return Shape::code;
    return lowered(label[0]) == label[0] ? Shape::word : Shape::capitalised;
}

}  // namespace linexact::io
