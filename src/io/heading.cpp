#include "io/heading.hpp"

#include "io/vocabulary.hpp"

#include <array>
#include <cstdlib>

namespace linexact::io {
namespace {

constexpr std::size_t most_title_rows = 10;

/// One row of the sample, against those below it.
class Candidate {
public:
    Candidate(const Table& table, std::size_t index)
        : table_(table), row_(table.sample()[index]), body_(table.sample().subspan(index + 1)) {}

    [[nodiscard]] bool recurs(std::string_view label) const {
        return any_label([&](std::string_view other) { return other == label; });
    }

    [[nodiscard]] bool is_full() const {
        return !row_.is_foreign() && !row_.is_chain() && row_.width() >= 2 &&
               (body_.empty() || std::ranges::any_of(body_, [&](const Row& other) {
                    return other.is_chain() || other.width() == row_.width() || other.width() == row_.width() + 1 ||
                           (other.width() > 1 && table_.layout().separator != Separator::space);
                }));
    }

    /// R and pandas number the rows, under an empty name or none.
    [[nodiscard]] bool has_row_names() const {
        if (body_.empty() || row_.is_chain()) return false;
        if (row_.width() >= 3 && row_[0].empty() && !row_[1].empty() && !row_[2].empty()) {
            return std::ranges::none_of(body_, [](const Row& other) { return other[0].empty(); });
        }
        return lacks_corner();
    }

    [[nodiscard]] bool lacks_corner() const {
        return row_.width() >= 2 && !body_.empty() && row_.cells()[0].kind == Kind::quoted && !natural(row_[0]) &&
               std::ranges::all_of(body_, [&](const Row& other) {
                   return other.width() == row_.width() + 1 && other.cells()[0].kind == Kind::quoted &&
                          natural(other[0]);
               });
    }

    [[nodiscard]] bool is_header() const {
        if (row_.is_chain())
            return row_.width() == 3 && is_name(row_[0], lower_names) && is_name(row_[2], upper_names) &&
                   !recurs(row_[0]) && !recurs(row_[2]);
        if (row_.width() < 2) return false;
        if (has_row_names()) return true;
        if (!is_full() || row_[0] == row_[2] || (recurs(row_[0]) && recurs(row_[1]))) return false;
        const auto is_end = [&](const Token& cell) { return names_an_end(cell.text()) && !has_kin(cell.text()); };
        if (std::ranges::count_if(row_.cells(), is_end) >= 2) return true;
        if (recurs(row_[0]) || recurs(row_[1])) return false;
        const bool from_r = (row_[0] == "V1" && row_[1] == "V2") || (row_[0] == "X1" && row_[1] == "X2");
        return (from_r && !has_kin(row_[0])) || names_weights();
    }

    /// The row's labels are of the same make as those below.
    [[nodiscard]] bool blends_in() const {
        if (has_kin(row_[0]) && has_kin(row_[1])) return true;
        if (names_variables()) return false;
        const bool by_spaces = table_.layout().separator == Separator::space;
        return std::ranges::all_of(row_.cells().first(2), [&](const Token& cell) {
            const Shape shape = shape_of(cell.text());
            if (names_an_end(cell.text()) || is_name(cell.text(), doubtful_names)) return false;
            // Exported tables mostly have a header, so there a pair of words is not taken on trust.
            if (!by_spaces && (shape == Shape::word || shape == Shape::capitalised)) return false;
            return has_label_like(cell.text());
        });
    }

    [[nodiscard]] bool starts_like_title() const {
        return !row_.is_chain() && !recurs(row_[0]) && !has_kin(row_[0]) &&
               (is_among(letters_of(row_[0]), title_words) || row_.whole().ends_with(':'));
    }

    /// A lone label that is set off from the rows below, or is unlike their labels in a table that was exported.
    [[nodiscard]] bool is_lone_title() const {
        if (row_.width() != 1 || body_.empty() || recurs(row_[0]) || has_kin(row_[0]) || is_number(row_[0]))
            return false;
        const bool is_set_off = body_[0].line() > row_.line() + 1;
        if (!is_set_off && table_.layout().separator == Separator::space) return false;
        if (has_any(row_[0], " "))
            return is_set_off || !any_label([](std::string_view other) { return has_any(other, " "); });
        return shape_of(row_[0]) == Shape::capitalised && !has_label_like(row_[0]);
    }

    /// Nothing ties it to the rows below, and it does not look like them.
    [[nodiscard]] bool stands_out() const {
        if (row_.is_chain() || row_[0].empty() || row_[1].empty() || row_[0] == row_[1]) return false;
        const bool is_only_relation = std::ranges::all_of(body_, [](const Row& other) { return other.width() < 2; });
        if (is_only_relation && (row_.width() == 2 || body_.empty())) return false;
        return !recurs(row_[0]) && !recurs(row_[1]) && !recurs(row_.whole()) && !blends_in();
    }

private:
    template <class Test>
    bool any_label(const Test& test) const {
        return std::ranges::any_of(body_, [&](const Row& other) {
            if (other.whole() == row_.whole() && names_an_end(row_[0])) return false;
            const auto cells =
                other.is_chain() ? other.cells() : other.cells().first(std::min<size_t>(other.width(), 2));
            return std::ranges::any_of(cells, [&](const Token& cell) { return cell.is_label() && test(cell.text()); });
        });
    }

    [[nodiscard]] bool has_label_like(std::string_view label) const {
        const Shape shape = shape_of(label);
        return any_label([&](std::string_view other) { return shape_of(other) == shape; });
    }

    /// As "node1" has in "node7", and "Task A" in "Task B".
    [[nodiscard]] bool has_kin(std::string_view label) const {
        const std::size_t stem = label.find_first_of("0123456789 _");
        if (stem == 0 || stem == std::string_view::npos) return false;
        return any_label([&](std::string_view other) {
            return other.size() > stem && other.starts_with(label.substr(0, stem)) && !is_letter(other[stem]);
        });
    }

    /// "u v" above labels from elsewhere in the alphabet.
    [[nodiscard]] bool names_variables() const {
        const std::string_view pairs = table_.layout().separator == Separator::space ? " uv " : " uv xy ij st ";
        if (row_[0].size() != 1 || !is_among(in_lower_case(row_[0]) + in_lower_case(row_[1]), pairs)) return false;
        return !any_label(
            [&](std::string_view other) { return other.size() == 1 && std::abs(other[0] - row_[0][0]) <= 2; });
    }

    [[nodiscard]] bool names_weights() const {
        return row_.width() >= 3 && !is_number(row_[0]) && shape_of(row_[2]) >= Shape::word &&
               is_name(row_[2], " weight cost value length duration lag capacity distance gewicht poids ") &&
               std::ranges::all_of(body_, [](const Row& other) { return other[2].empty() || is_number(other[2]); });
    }

    const Table& table_;
    const Row& row_;
    std::span<const Row> body_;
};

std::optional<Sizes> sizes_in(std::span<const Row> rows) {
    const Row& row = rows[0];
    const std::optional<std::uint64_t> elements = natural(row[0]);
    if (!elements || row.is_chain() || (row[0].starts_with('0') && row.width() < 3)) return std::nullopt;
    if (row.width() == 2 || (row.width() == 3 && row[0] == row[1])) {
        const std::optional<std::uint64_t> relations = natural(row[row.width() - 1]);
        return relations ? std::optional(Sizes{1, *elements, relations}) : std::nullopt;
    }
    if (row.width() != 1 || rows.size() == 1) return std::nullopt;
    if (rows.size() > 2 && rows[1].width() == 1 && natural(rows[1][0])) return Sizes{2, *elements, natural(rows[1][0])};
    return Sizes{1, *elements};
}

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
