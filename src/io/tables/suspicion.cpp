#include "io/tables/suspicion.hpp"

#include "io/graphs/digraph6.hpp"
#include "io/text/words.hpp"

#include <charconv>
#include <cmath>

namespace linexact::io {
namespace {

[[noreturn]] void doubt(const Table& table, std::size_t line, const std::string& cause) {
    table.text().fail(line, cause + "; --format edges reads the file as it stands");
}

bool is_bracketed(std::string_view label) { return has_any(label.substr(0, 1), "([{"); }

/// Lines such as "(a, b)", "a|b" or a graph in another code, each taken for a lone label.
void check_lone_labels(const Table& table, std::span<const Row> rows) {
    const auto all = [&](const auto& test) {
        return std::ranges::all_of(rows, [&](const Row& row) {
            return row.width() == 1 && row.cells()[0].kind == Kind::word && test(row[0]);
        });
    };
    const Row& first = rows.front();
    if (all(is_bare_digraph6)) {
        doubt(table, first.line(), "this looks like digraph6 without its '&': give --format digraph6 if it is");
    }
    if (all(is_graph6) && std::ranges::any_of(rows, [](const Row& row) { return has_any(row[0], "?@`~^_{}[]|\\"); })) {
        doubt(table, first.line(), "this looks like graph6, which is undirected; a poset needs directed edges");
    }
    const auto is_compound = [](std::string_view label) {
        return has_any(label.substr(0, label.size() - 1), ",;|:=-<> ") && !is_number(label);
    };
    if (all(is_compound) || (rows.size() == 1 && is_bracketed(first[0]) && is_compound(first[0]))) {
        doubt(table, first.line(),
              "no line holds a relation, and " + cited(first[0]) + " would be one label: write 'a b' for a < b");
    }
}

void check_extra_columns(const Table& table, std::span<const Row> rows, const Labels& labels) {
    const bool by_spaces = table.layout().separator == Separator::space;
    const Row* widest = nullptr;
    std::size_t narrowest = none;
    bool all_are_elements = true;
    Labels firsts(table.text().memory());
    for (const Row& row : rows) {
        firsts.add(row[0]);
        if (row.is_chain() || row.width() < 2) continue;
        narrowest = std::min(narrowest, row.width());
        if (row.width() > 2 && (widest == nullptr || row.width() > widest->width())) widest = &row;
        for (const Token& cell : row.cells().subspan(2)) all_are_elements &= labels.find(cell.text()).has_value();
    }
    if (widest == nullptr) return;
    const auto refuse = [&](const Row& row) {
        doubt(table, row.line(),
              "only the first two columns of " + cited(row.whole()) + " would be read, but " + cited(row[2]) +
                  " may be an element: write one relation a line, with quotes around labels that hold spaces");
    };
    const bool is_ragged = narrowest < widest->width();
    // An adjacency list gives each element one row, and the maximal ones stand alone in theirs.
    const bool has_lone = std::ranges::any_of(rows, [](const Row& row) { return row.width() == 1; });
    const bool one_row_each = firsts.size() == rows.size();
    if (one_row_each && (all_are_elements ? is_ragged || (has_lone && rows.size() == labels.size())
                                          : is_ragged && natural((*widest)[0]) && natural((*widest)[2]))) {
        refuse(*widest);
    }
    for (const Row& row : rows) {
        if (row.is_chain() || row[2].empty() || is_number(row[2]) || row[2].starts_with('{')) continue;
        const bool is_plain = row.cells()[2].kind == Kind::word;
        const bool like_label = row[2].size() == 1 && row[1].size() == 1 && !is_number(row[1]);
        if (labels.find(row[2]) || like_label || (is_plain && ((by_spaces && is_ragged) || table.sample().size() == 1)))
            refuse(row);
    }
}

/// The label as it would be without a slip: "2" for "2.0" or "2E+00", "b" for "b#note" or "b:". Empty if it shows none.
std::string plain_form(std::string_view label) {
    const auto may_be_slip = [](char c) { return !is_digit(c) && !(is_ascii(c) && is_letter(c)); };
    if (std::ranges::none_of(label, may_be_slip)) return {};
    if (is_number(label)) {
        double value = 0;
        const bool is_read =
            std::from_chars(label.data(), label.data() + label.size(), value).ptr == label.data() + label.size();
        const bool is_whole = is_read && value >= 0 && value < 1e15 && value == std::floor(value);
        return is_whole ? std::to_string(static_cast<std::uint64_t>(value)) : "";
    }
    if (has_any(label.substr(label.size() - 1), ":,;")) return std::string(label.substr(0, label.size() - 1));
    const std::size_t hash = label.find('#');
    if (hash != none && hash + 1 < label.size() && is_letter(label[hash + 1]))
        return std::string(label.substr(0, hash));
    const std::string joined = has_any(label, "\xCC") ? with_joined_accents(label) : "";
    return joined == label ? "" : joined;
}

/// Case tells elements apart, but in words it is often a slip.
void note_case_twins(Draft& draft) {
    constexpr Id most_typed = 10'000;
    for (Id element = 0; element < std::min(draft.size(), most_typed); ++element) {
        const std::string_view label = draft.labels()[element];
        const std::string lower = in_lower_case(label);
        if (label.size() < 3 || lower == label || !draft.labels().find(lower)) continue;
        return draft.add_note(cited(label) + " and " + cited(lower) + " are two elements");
    }
}

/// 0 for a lone element.
std::size_t first_line_of(const Draft& draft, Id element) {
    const auto found = std::ranges::find_if(
        draft.links(), [&](const Link& link) { return link.lower == element || link.upper == element; });
    return found == draft.links().end() ? 0 : found->line;
}

void check_labels(const Table& table, const Draft& draft) {
    const Labels& labels = draft.labels();
    for (Id element = 0; element < labels.size(); ++element) {
        table.text().step();
        const std::string plain = plain_form(labels[element]);
        if (plain.empty() || !labels.find(plain)) continue;
        doubt(table, first_line_of(draft, element),
              cited(labels[element]) + " and " + cited(plain) + " may be one element: spell them alike if they are");
    }
    for (const std::string_view error : spreadsheet_errors) {
        const std::optional<Id> element = labels.find(error);
        if (element) doubt(table, first_line_of(draft, *element), cited(error) + " is a spreadsheet's error");
    }
    for (const std::string_view missing : {"NA", "N/A", "n/a", "NaN", "nan", "NULL", "null", "\\N"}) {
        const std::optional<Id> element = labels.find(missing);
        if (!element) continue;
        const auto is_end = [&](Id Link::*end) {
            return std::ranges::find(draft.links(), *element, end) != draft.links().end();
        };
        if (is_end(&Link::lower) == is_end(&Link::upper)) continue;
        doubt(table, first_line_of(draft, *element),
              cited(missing) + " may be an element or a missing value: leave the cell empty if it is missing");
    }
}

/// A spreadsheet's last row "Total,,12" would be one more element.
void check_total(const Table& table, const Draft& draft) {
    if (draft.links().empty() || table.layout().separator == Separator::space) return;
    const Id last = draft.size() - 1;

    const bool is_total = is_among(in_lower_case(draft.labels()[last]), " total total: totals sum summe gesamt ");
    if (!is_total || first_line_of(draft, last) != 0) return;
    doubt(table, table.text().line(), cited(draft.labels()[last]) + " may be an element or a row of totals");
}

/// R numbers its rows, and gives that column no name.
void check_row_numbers(const Table& table, const Heading& heading, std::span<const Row> rows) {
    if (rows.size() < 2 || heading.lower_column != 0) return;
    for (std::size_t index = 0; index < rows.size(); ++index) {
        const Row& row = rows[index];
        if (row.is_chain() || row.width() < 3 || natural(row[0]) != index + 1) return;
        const bool is_unnamed = heading.rows > 0 && table.sample()[heading.rows - 1].width() + 1 == row.width();
        if (!is_unnamed && (row.cells()[0].kind != Kind::quoted || row.cells()[1].kind == Kind::quoted)) return;
    }
    doubt(table, rows[0].line(), "the first column may only number the rows: save the table without row names");
}

void check_row(const Table& table, const Row& row) {
    if (row.is_chain() || row.width() < 2) return;
    const bool by_spaces = table.layout().separator == Separator::space;
    if (row.width() > 2 && is_among(row[1], " -- - – — <-> = == : | ~ ") && !is_number(row[2]) == !is_number(row[0])) {
        doubt(table, row.line(), cited(row[1]) + " has no direction, as in an undirected graph: write a < b or a -> b");
    }
    if (by_spaces && row.cells()[0].kind == Kind::word && row[0].ends_with(':')) {
        doubt(table, row.line(), cited(row[0]) + " seems to start a list: write one relation a line");
    }
    if (by_spaces && row.width() > 2 && row.cells()[1].kind == Kind::word && row[1].ends_with('#') &&
        !is_number(row[2])) {
        doubt(table, row.line(), "put a space before a '#' that starts a comment");
    }
}

}  // namespace

void check_separator(const Table& table, const Heading& heading) {
    if (table.layout().is_named || table.layout().separator == Separator::space || heading.rows > 0) return;
    const auto is_compound = [](const Token& cell) {
        return cell.kind == Kind::word && has_any(cell.text(), " ,;") && !has_any(cell.text(), "([{");
    };
    const auto is_two_numbers = [&](const Token& cell) {
        const std::size_t space = cell.text().find(' ');
        return is_compound(cell) && space != none && natural(cell.text().substr(0, space)) &&
               natural(trimmed(cell.text().substr(space)));
    };
    const Row* example = nullptr;
    bool all_weighted = true;
    bool any_numbers = false;
    for (const Row& row : table.sample()) {
        if (row.is_chain() || row.is_foreign() || row.width() < 2) continue;
        if (example == nullptr) example = &row;
        // "a b 0,5" and "a,b;3" end in a weight; "1,2 1,2,3" is two labels.
        all_weighted &= is_compound(row.cells()[0]) && !is_compound(row.cells()[1]) && is_number(row[1]);
        if (!any_numbers && std::ranges::any_of(row.cells().first(2), is_two_numbers)) {
            any_numbers = true;
            example = &row;
        }
    }
    if (example == nullptr || !(all_weighted || any_numbers)) return;
    table.text().fail(example->line(), cited(example->whole()) + " can be cut into columns in two ways: give " +
                                           "--separator space, tab, semicolon or comma");
}

void check_meaning(const Table& table, const Heading& heading, Draft& draft) {
    const std::span<const Row> rows = table.sample().subspan(heading.rows);
    if (rows.empty() || table.options().format == Format::edges) return;
    if (draft.links().empty()) check_lone_labels(table, rows);
    check_row_numbers(table, heading, rows);
    if (heading.rows == 0) {
        for (const Row& row : rows) check_row(table, row);
    }
    if (heading.rows == 0 || table.sample()[heading.rows - 1].width() < 3) {
        if (heading.lower_column + heading.upper_column == 1) check_extra_columns(table, rows, draft.labels());
    }
    check_labels(table, draft);
    check_total(table, draft);
    note_case_twins(draft);
}

}  // namespace linexact::io
