#include "io/tables/entries.hpp"

#include "io/text/words.hpp"

namespace linexact::io {

std::optional<bool> entry(std::string_view cell) {
    if (cell.size() == 1 && (cell[0] == '0' || cell[0] == '1')) return cell[0] == '1';
    if (equals_in_any_case(cell, "true") || cell == "T" || cell == "WAHR" || cell == "VRAI") return true;
    if (equals_in_any_case(cell, "false") || cell == "F" || cell == "FALSCH" || cell == "FAUX") return false;
    if (cell.starts_with("-0") || cell.starts_with('+')) cell.remove_prefix(1);
    if (cell.empty() || (cell[0] != '0' && cell[0] != '1')) return std::nullopt;
    std::string_view rest = cell.substr(1);
    const auto skip_zeros = [&] { rest.remove_prefix(std::min(rest.find_first_not_of('0'), rest.size())); };
    if (rest.starts_with('.') || rest.starts_with(',')) {
        rest.remove_prefix(1);
        skip_zeros();
    }
    if (rest.size() > 2 && lowered(rest[0]) == 'e' && (rest[1] == '+' || rest[1] == '-')) {
        rest.remove_prefix(2);
        skip_zeros();
    }
    return rest.empty() ? std::optional(cell[0] == '1') : std::nullopt;
}

void list_cells(const Row& row, Cells& cells) {
    cells.clear();
    const std::string_view whole = row.whole();
    if (whole.starts_with('[') && (whole.ends_with(']') || whole.ends_with("],")) &&
        !has_any(whole.substr(0, whole.find_last_not_of("],")), "]")) {
        for (std::size_t start = whole.find_first_not_of("[], "); start != none;) {
            const std::size_t end = whole.find_first_of("[], ", start);
            cells.push_back(whole.substr(start, end - start));
            start = whole.find_first_not_of("[], ", end);
        }
    } else if (row.width() == 1 && row[0].find_first_not_of("01") == none) {
        for (std::size_t index = 0; index < row[0].size(); ++index) cells.push_back(row[0].substr(index, 1));
    } else {
        cells.resize(row.width());
        std::ranges::transform(row.cells(), cells.begin(), &Token::text);
    }
}

}  // namespace linexact::io
