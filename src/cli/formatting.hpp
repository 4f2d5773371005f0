// Labels and numbers as they are written in results.
#pragma once

#include <linexact/integer.hpp>

#include <string>
#include <string_view>

namespace linexact::cli {

[[nodiscard]] std::string json_string(std::string_view text);

/// What a spreadsheet would take for a formula gets an apostrophe before it.
[[nodiscard]] std::string csv_label(std::string_view label);

/// For lines of labels between spaces: in quotes if it would otherwise not be one word.
[[nodiscard]] std::string word_label(std::string_view label);

/// To 15 significant digits, however large the integers and however small their quotient.
[[nodiscard]] std::string quotient(const Integer& numerator, const Integer& denominator);

/// "1 element", "2 elements"
[[nodiscard]] std::string counted(std::size_t number, std::string_view noun);

}  // namespace linexact::cli
