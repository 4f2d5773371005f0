#include "io/tables/heading.hpp"

#include "io/tables/candidate.hpp"

#include <array>

namespace linexact::io {
namespace {

constexpr std::size_t most_title_rows = 10;

Heading with_header(const Table& table, std::size_t index) {
    const Row& row = table.sample()[index];
    Heading heading{index + 1};
    if (row.is_chain()) return heading;
    std::vector<std::size_t> lowers;
    std::vector<std::size_t> uppers;
    std::vector<std::size_t> ends;
    for (std::size_t column = 0; column < row.width(); ++column) {
        if (is_name(row[column], lower_names)) lowers.push_back(column);
        if (is_name(row[column], upper_names)) uppers.push_back(column);
        if (names_an_end(row[column])) ends.push_back(column);
    }
    const bool numbered =
        row.width() >= 3 && (row[0].empty() || is_among(letters_of(row[0]), " index row no nr edge "));
    std::array<std::size_t, 2> columns{numbered ? 1U : 0U, numbered ? 2U : 1U};
    if (!lowers.empty() && !uppers.empty()) {
        columns = {lowers[0], uppers[0]};
    } else if (ends.size() == 2 && (ends[0] > 1 || ends[1] == 1 || (ends[1] == 2 && ends[0] == 1))) {
        columns = {ends[0], ends[1]};
    } else if (ends.size() >= 2 && ends[1] > columns[1] && table.options().header != Header::present) {
        table.text().fail(row.line(),
                          "it is not clear which two columns hold the relations: name them 'from' and "
                          "'to', or give --header yes to take the first two");
    }
    const std::size_t shift = Candidate(table, index).lacks_corner() ? 1 : 0;
    heading.lower_column = columns[0] + shift;
    heading.upper_column = columns[1] + shift;
    return heading;
}

std::string header_question(const Row& row) {
    return cited(row.whole()) + " may be a header or a relation: give --header yes or --header no";
}

std::string title_question(const Row& row, const Row& last) {
    return cited(row.whole()) + " may be a title or data: give --skip-lines " + std::to_string(last.line()) +
           " to pass over it, or --header no to read it";
}

/// The place of the column names, if they are beyond doubt.
std::optional<std::size_t> find_header(const Table& table) {
    const std::span<const Row> rows = table.sample();
    std::optional<std::size_t> like_data;
    for (std::size_t index = 0; index < std::min(rows.size(), most_title_rows + 1); ++index) {
        const Row& row = rows[index];
        const Candidate candidate(table, index);
        if (candidate.is_header() && (index == 0 || index + 1 < rows.size())) {
            if (like_data)
                table.text().fail(rows[*like_data].line(), title_question(rows[*like_data], rows[index - 1]));
            const bool is_element = !candidate.has_row_names() && row.width() == 2 &&
                                    (candidate.recurs(row[0]) || candidate.recurs(row[1]));
            if (is_element && table.options().header != Header::present)
                table.text().fail(row.line(), header_question(row));
            return index;
        }
        if (row.is_chain() && (candidate.recurs(row[0]) || candidate.recurs(row[2]))) break;
        if (!candidate.is_full() || candidate.starts_like_title()) continue;
        if (candidate.recurs(row[0]) || candidate.recurs(row[1])) break;
        if (candidate.blends_in()) like_data = index;
    }
    return std::nullopt;
}

}  // namespace

Heading find_heading(const Table& table) {
    const std::span<const Row> rows = table.sample();
    const Header header = table.options().header;
    if (rows.empty() || header == Header::absent) return {};
    if (const std::optional<std::size_t> index = find_header(table)) return with_header(table, *index);

    Heading heading;
    heading.sizes = sizes_in(rows);
    if (header == Header::present) {
        if (heading.sizes) return heading;
        std::size_t index = 0;
        while (index < rows.size() && !Candidate(table, index).is_full()) ++index;
        return with_header(table, index < std::min(rows.size(), most_title_rows + 1) ? index : 0);
    }
    const Candidate first(table, 0);
    const bool second_stands_out = rows.size() > 1 && Candidate(table, 1).stands_out();
    if (first.stands_out()) {
        heading.doubted_labels = 2;
        const bool is_title = !first.is_full() || second_stands_out || first.starts_like_title();
        heading.doubt = is_title ? title_question(rows[0], rows[0]) : header_question(rows[0]);
    } else if (rows.size() > 1 &&
               (first.starts_like_title() || first.is_lone_title() ||
                (rows[0].width() == 1 && !heading.sizes && second_stands_out && !first.recurs(rows[0][0])))) {
        heading.doubted_labels = 1;
        heading.doubt = title_question(rows[0], rows[0]);
    }
    if (!heading.doubt.empty() && !first.is_full() && rows[0].is_foreign())
        table.text().fail(rows[0].line(), heading.doubt);
    return heading;
}

}  // namespace linexact::io
