#include "cli/formatting.hpp"

#include <array>
#include <charconv>
#include <cmath>

namespace linexact::cli {
namespace {

constexpr std::size_t none = std::string_view::npos;
constexpr int significant_digits = 15;
/// Quotients above this power of two are well inside a double's range.
constexpr slong least_plain_exponent = -1000;

std::string in_quotes(std::string_view text) {
    std::string quoted = "\"";
    for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
    return quoted + '"';
}

/// The length of the UTF-8 character at the start, or 0 if there is none.
std::size_t character_size(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text[0]);
    const std::size_t size = lead < 0x80   ? 1
                             : lead < 0xC2 ? 0
                             : lead < 0xE0 ? 2
                             : lead < 0xF0 ? 3
                             : lead < 0xF5 ? 4
                                           : 0;
    for (std::size_t index = 1; index < size; ++index) {
        if (index == text.size() || (text[index] & 0xC0) != 0x80) return 0;
    }
    return size;
}

std::string digits_of(const Integer& numerator, const Integer& denominator, std::chars_format format, int precision) {
    slong above = 0;
    slong below = 0;
    const double ratio = fmpz_get_d_2exp(&above, numerator.get()) / fmpz_get_d_2exp(&below, denominator.get());
    const double value = std::ldexp(ratio, static_cast<int>(above - below));
    std::array<char, 32> text{};
    return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value, format, precision).ptr};
}

}  // namespace

std::string json_string(std::string_view text) {
    std::string json = "\"";
    while (!text.empty()) {
        const std::size_t size = character_size(text);
        const auto byte = static_cast<unsigned char>(text[0]);
        if (byte < ' ' || size == 0) {
            // A file's name may be in any encoding.
            constexpr std::string_view hex = "0123456789abcdef";
            json.append("\\u00").append({hex[byte >> 4], hex[byte & 15]});
        } else {
            json.append(byte == '"' || byte == '\\' ? "\\" : "").append(text.substr(0, size));
        }
        text.remove_prefix(std::max<std::size_t>(size, 1));
    }
    return json + '"';
}

std::string csv_label(std::string_view label) {
    const std::size_t start = label.find_first_not_of("' \t");
    const bool is_negative = label.size() > 1 && label[0] == '-' && label.find_first_not_of("0123456789", 1) == none;
    const bool is_formula = start != none && std::string_view("=+-@").find(label[start]) != none && !is_negative;
    const std::string cell = (is_formula ? "'" : "") + std::string(label);
    return cell.find_first_of(",;\"\t") == none ? cell : in_quotes(cell);
}

std::string word_label(std::string_view label) {
    const bool is_word = !label.empty() && label.find_first_of(" \t\"") == none;
    return is_word ? std::string(label) : in_quotes(label);
}

std::string quotient(const Integer& numerator, const Integer& denominator) {
    if (fmpz_is_zero(numerator.get()) != 0) return "0";
    const auto exponent = static_cast<slong>(fmpz_bits(numerator.get()) - fmpz_bits(denominator.get()));
    if (exponent > least_plain_exponent) {
        return digits_of(numerator, denominator, std::chars_format::general, significant_digits);
    }
    const auto shift = static_cast<ulong>(static_cast<double>(-exponent) * std::log10(2.0));
    Integer scaled = 10;
    fmpz_pow_ui(scaled.get(), scaled.get(), shift);
    const std::string text =
        digits_of(scaled * numerator, denominator, std::chars_format::scientific, significant_digits - 1);
    const std::size_t mark = text.find('e');
    return text.substr(0, mark + 1) + std::to_string(std::stol(text.substr(mark + 1)) - static_cast<long>(shift));
}

std::string counted(std::size_t number, std::string_view noun) {
    return std::to_string(number) + " " + std::string(noun) + (number == 1 ? "" : "s");
}

}  // namespace linexact::cli
