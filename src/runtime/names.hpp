#pragma once

#include <linexact/errors.hpp>

#include <span>
#include <string>
#include <string_view>

namespace linexact {

/// The enumerator at the place of `name` in `names`.
template <class Enum>
Enum parse_name(std::string_view kind, std::span<const std::string_view> names, std::string_view name) {
    std::string choices;
    for (std::size_t index = 0; index < names.size(); ++index) {
        if (names[index] == name) return static_cast<Enum>(index);
        choices.append(index == 0 ? "" : ", ").append(names[index]);
    }
    throw InputError("unknown " + std::string(kind) + " '" + std::string(name) + "'; choose one of " + choices);
}

}  // namespace linexact
