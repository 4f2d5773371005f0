#include "io/readers.hpp"
#include "io/table.hpp"
#include "io/words.hpp"

namespace linexact::io {
namespace {

constexpr std::size_t none = std::string_view::npos;
constexpr std::size_t most_rows_above = 11;

using Cells = std::vector<std::string_view>;

/// 0 and 1, also as 1.0, 1,00, 1.000e+00 and TRUE.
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

bool is_entry(std::string_view cell) { return entry(cell).has_value(); }

/// Also opens rows in brackets, as NumPy and Sage print them, and rows of digits with nothing between.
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
        for (const Token& cell : row.cells()) cells.push_back(cell.text());
    }
}

/// Where the entries are.
struct Frame {
    std::size_t size = 0;
    std::size_t first_row = 0;
    bool has_row_names = false;
    Cells column_names{};
    /// The rows have the columns' names. Only then is an empty cell a 0.
    bool names_agree = false;
};

class Sample {
public:
    explicit Sample(const Table& table) : table_(table), rows_(table.sample().size()) {
        for (std::size_t index = 0; index < rows_.size(); ++index) list_cells(table.sample()[index], rows_[index]);
    }

    /// A frame that every row of the sample fits.
    [[nodiscard]] std::optional<Frame> exact_frame() const {
        if (rows_.empty()) return std::nullopt;
        if (std::optional<Frame> frame = frame_from_names()) return frame;
        for (const bool named : {false, true}) {
            if (rows_.back().size() <= (named ? 1U : 0U)) continue;
            const std::size_t size = rows_.back().size() - (named ? 1 : 0);
            const auto fits = [&](const Cells& row) {
                return row.size() == rows_.back().size() && std::all_of(row.end() - size, row.end(), is_entry);
            };
            std::size_t first = rows_.size();
            while (first > 0 && rows_.size() - first < size && fits(rows_[first - 1])) --first;
            const bool is_whole = table_.is_short() ? rows_.size() - first == size : first < rows_.size() && size > 2;
            if (!is_whole || first > most_rows_above) continue;
            // Names that all look like entries are more likely the first column of a matrix that lacks a row.
            const auto starts_with_entry = [](const Cells& row) { return is_entry(row[0]); };
            if (named && first == 0 && size > 1 && std::ranges::all_of(rows_, starts_with_entry)) continue;
            if (std::optional<Frame> frame = with_heading({size, first, named}, fits)) return frame;
        }
        return std::nullopt;
    }

    /// For a faulty matrix, so that the error names the right place.
    [[nodiscard]] Frame likely_frame() const {
        Frame frame;
        if (rows_.empty()) return frame;
        frame.first_row = first_of_entries();
        const std::span<const Cells> body = std::span(rows_).subspan(frame.first_row);
        const auto is_named = [](const Cells& row) { return !row.empty() && !is_entry(row[0]); };
        frame.has_row_names = body[0].size() > 1 && 2 * std::ranges::count_if(body, is_named) > std::ssize(body);
        frame.size = body[0].size() - (frame.has_row_names ? 1 : 0);
        return frame;
    }

    /// Read as an edge list, a faulty matrix would give a plausible count on the labels 0 and 1.
    [[nodiscard]] bool is_faulty_matrix() const {
        if (rows_.size() < 2)
            return rows_.size() == 1 && rows_[0].size() > 3 && std::ranges::all_of(rows_[0], is_entry);
        const std::span<const Cells> body = std::span(rows_).subspan(first_of_entries());
        std::size_t widest = 0;
        std::size_t cells = 0;
        std::size_t entries = 0;
        bool two_labels = true;
        bool one_upper = true;
        bool zero_diagonal = table_.is_short();
        for (std::size_t index = 0; index < body.size(); ++index) {
            const Cells& row = body[index];
            widest = std::max(widest, row.size());
            cells += row.size();
            entries += static_cast<std::size_t>(std::ranges::count_if(row, is_entry));
            one_upper &= row.size() < 2 || is_entry(row[1]);
            two_labels &= row.empty() || is_entry(row[0]);
            zero_diagonal &= row.size() == body.size() && entry(row[index]) == false && is_number(row[0]);
        }
        if (widest < 3 || body.size() < 2) return false;
        return (one_upper && two_labels) || zero_diagonal || (widest > 3 && one_upper && 2 * entries > cells) ||
               (widest > 4 && 5 * entries >= 4 * cells);
    }

private:
    [[nodiscard]] std::size_t first_of_entries() const {
        for (std::size_t index = 0; index < std::min(rows_.size(), most_rows_above + 1); ++index) {
            const Cells& row = rows_[index];
            if (row.size() > 1 && is_entry(row[1]) && !row[0].empty() && !is_numbering(row)) return index;
            if (row.size() > 2 && is_number(row[0]) && is_number(row[1]) && !is_numbering(row)) return index;
        }
        return 0;
    }

    static bool is_numbering(const Cells& row) {
        const std::optional<std::uint64_t> first = natural(row[0]);
        for (std::size_t index = 0; index < row.size(); ++index) {
            if (!first || *first > 1 || natural(row[index]) != *first + index) return false;
        }
        return row.size() > 2;
    }

    /// A row that names the rows below it is a matrix's header, whatever the entries are.
    [[nodiscard]] std::optional<Frame> frame_from_names() const {
        for (std::size_t first = 1; first < std::min(rows_.size() - 1, most_rows_above + 1); ++first) {
            const Cells& header = rows_[first - 1];
            const std::size_t below = rows_.size() - first;
            for (const std::size_t corner : {1, 0}) {
                if (header.size() < corner + below || (table_.is_short() && header.size() != corner + below)) continue;
                if (below == 2 && (corner == 0 || !header[0].empty())) continue;
                const Cells names(header.begin() + static_cast<std::ptrdiff_t>(corner), header.end());
                const auto has_name = [](const Cells& row, std::string_view name) {
                    return !row.empty() && row[0] == name && std::all_of(row.begin() + 1, row.end(), [](auto cell) {
                        return cell.size() < 2 || is_number(cell) || is_entry(cell) || cell == "NA";
                    });
                };
                const auto is_narrow = [&](const Cells& row) { return row.size() <= names.size(); };
                const std::span<const Cells> body = std::span(rows_).subspan(first);
                if (is_entry(names[0]) && is_entry(names.back())) continue;
                if (!(corner == 1 && header[0].empty()) && std::ranges::all_of(body, is_narrow)) continue;
                if (std::equal(body.begin(), body.end(), names.begin(), has_name)) {
                    return Frame{names.size(), first, true, names, true};
                }
            }
        }
        return std::nullopt;
    }

    /// Above the entries there may be a title, a size and column names, but no further row of entries.
    template <class Fits>
    std::optional<Frame> with_heading(Frame frame, const Fits& fits) const {
        std::size_t titles = frame.first_row;
        if (titles > 0) {
            const Cells& above = rows_[titles - 1];
            const bool is_size = std::ranges::all_of(above, [&](auto cell) { return natural(cell) == frame.size; });
            const bool has_corner = frame.has_row_names && above.size() == frame.size + 1;
            if (is_size && above.size() <= 2) {
                --titles;
            } else if (above.size() == frame.size || has_corner) {
                frame.column_names.assign(above.end() - frame.size, above.end());
                const Cells& names = frame.column_names;
                const auto entries = static_cast<std::size_t>(std::ranges::count_if(names, is_entry));
                const bool is_pair = names == Cells{"0", "1"} || names == Cells{"1", "2"};
                if (!is_numbering(names) && !is_pair && 2 * entries >= names.size()) return std::nullopt;
                --titles;
            }
        }
        const auto is_data = [&](const Cells& row) {
            return fits(row) || std::ranges::all_of(row, [](auto cell) { return is_number(cell) || is_entry(cell); }) ||
                   (frame.size <= 2 && row.size() == rows_.back().size());
        };
        if (std::ranges::any_of(std::span(rows_).first(titles), is_data)) return std::nullopt;
        return frame;
    }

    const Table& table_;
    std::vector<Cells> rows_;
};

class MatrixReader {
public:
    explicit MatrixReader(Table& table)
        : table_(table), text_(table.text()), draft_(text_, Format::matrix), row_names_(text_.memory()) {
        const Sample sample(table);
        const std::optional<Frame> exact = sample.exact_frame();
        frame_ = exact ? *exact : sample.likely_frame();
    }

    Draft read() {
        draft_.set_size(frame_.size);
        table_.start_at(frame_.first_row);
        Id rows = 0;
        std::size_t line = 1;
        while (const Row* row = table_.next()) {
            line = row->line();
            if (rows == frame_.size) fail(line, "the matrix is not square: it has more rows than its " + columns());
            add_row(*row, rows++);
        }
        if (rows < frame_.size) {
            fail(line, "the matrix is not square: it has " + std::to_string(rows) + " rows and " + columns());
        }
        name_elements();
        if (frame_.first_row > 0) {
            draft_.add_note("the entries start on line " + std::to_string(table_.sample()[frame_.first_row].line()));
        }
        return std::move(draft_);
    }

private:
    [[nodiscard]] std::string columns() const { return std::to_string(frame_.size) + " columns"; }

    [[noreturn]] void fail(std::size_t line, const std::string& cause) const {
        const bool is_guess = table_.options().format == Format::automatic;
        text_.fail(line, cause + (is_guess ? "; give --format edges if this is an edge list" : ""));
    }

    void add_row(const Row& row, Id lower) {
        list_cells(row, cells_);
        const std::size_t skipped = frame_.has_row_names && !cells_.empty() ? 1 : 0;
        const std::size_t entries = cells_.size() - skipped;
        const bool blank_is_zero = frame_.names_agree && table_.layout().separator != Separator::space && has_blanks();
        if (entries > frame_.size || (entries < frame_.size && !blank_is_zero)) {
            fail(row.line(), "the row has " + std::to_string(entries) + " entries, but the matrix has " + columns());
        }
        if (frame_.has_row_names && row_names_.add(row[0]) != lower) {
            fail(row.line(), "two rows of the matrix are named " + cited(row[0]));
        }
        for (Id upper = 0; upper < entries; ++upper) {
            const std::string_view cell = cells_[skipped + upper];
            if (cell == "0" || (cell.empty() && blank_is_zero)) continue;
            const std::optional<bool> value = entry(cell);
            if (!value) {
                fail(row.line(), "the matrix entry " + cited(cell) + " in column " +
                                     std::to_string(skipped + upper + 1) + " is neither 0 nor 1");
            }
            if (*value) draft_.relate(lower, upper, row.line());
        }
    }

    /// A sheet that writes any 0 has not left its zeros blank.
    bool has_blanks() {
        const auto writes_zero = [](const Row& row) {
            return row.width() > 1 && std::ranges::any_of(row.cells().subspan(1), [](const Token& cell) {
                       return entry(cell.text()) == false;
                   });
        };
        if (!has_blanks_) has_blanks_ = std::ranges::none_of(table_.sample().subspan(frame_.first_row), writes_zero);
        return *has_blanks_;
    }

    void name_elements() {
        Labels column_names(text_.memory());
        const std::size_t line = frame_.first_row > 0 ? table_.sample()[frame_.first_row - 1].line() : 1;
        for (const std::string_view name : frame_.column_names) {
            const Id expected = column_names.size();
            if (column_names.add(name) != expected) fail(line, "two columns of the matrix are named " + cited(name));
        }
        const bool has_both = frame_.has_row_names && column_names.size() > 0;
        const bool by_rows = has_both ? match_names(column_names, line) : frame_.has_row_names;
        draft_.drop_loops();
        draft_.relabel(std::move(by_rows ? row_names_ : column_names));
    }

    /// Puts the columns in the order of the rows. Returns false if the rows are only numbered.
    bool match_names(const Labels& column_names, std::size_t line) {
        std::vector<Id> row_of;
        for (Id column = 0; column < frame_.size; ++column) {
            if (const std::optional<Id> row = row_names_.find(column_names[column])) row_of.push_back(*row);
        }
        if (row_of.size() == frame_.size) {
            for (Link& link : draft_.links()) link.upper = row_of[link.upper];
            return true;
        }
        // R and pandas number what has no names, and R turns "1 a" into "X1.a" in a header.
        const auto are_numbered = [&](const Labels& names) {
            Cells digits;
            for (Id id = 0; id < names.size(); ++id) {
                const std::string_view name =
                    names[id].substr(std::min(names[id].find_first_not_of("VX[,"), names[id].size()));
                digits.push_back(name.substr(0, name.find_first_of(",]")));
                if (natural(digits[id]) != natural(digits[0]).value_or(0) + id) return false;
            }
            return true;
        };
        if (are_numbered(column_names)) return true;
        if (are_numbered(row_names_)) return false;
        for (Id id = 0; id < frame_.size; ++id) {
            const std::string_view row = row_names_[id];
            std::string_view column = column_names[id];
            if (column.size() == row.size() + 1 && column[0] == 'X') column.remove_prefix(1);
            if (std::ranges::equal(row, column, [](char a, char b) { return a == b || b == '.'; })) continue;
            text_.fail(line, "the rows and the columns of the matrix have different names: " + cited(row) + " and " +
                                 cited(column_names[id]));
        }
        return true;
    }

    Table& table_;
    Text& text_;
    Frame frame_;
    Draft draft_;
    Labels row_names_;
    Cells cells_;
    std::optional<bool> has_blanks_;
};

}  // namespace

Likeness likeness_to_matrix(const Table& table) {
    if (std::ranges::any_of(table.sample(), &Row::is_chain) && !table.sample().empty() &&
        table.sample().back().is_chain()) {
        return Likeness::none;
    }
    const Sample sample(table);
    const std::optional<Frame> frame = sample.exact_frame();
    if (!frame) return sample.is_faulty_matrix() ? Likeness::sure : Likeness::none;
    const bool has_all_names = frame->has_row_names && !frame->column_names.empty();
    if (frame->size == 1)
        return has_all_names && table.sample()[frame->first_row - 1][0].empty() ? Likeness::sure : Likeness::none;
    const Row& last = table.sample().back();
    if (frame->names_agree || last.whole().starts_with('[')) return Likeness::sure;
    const bool is_packed = last.width() == 1;
    return table.is_short() && (frame->size == 2 || is_packed) ? Likeness::possible : Likeness::sure;
}

Draft read_matrix(Table& table) { return MatrixReader(table).read(); }

}  // namespace linexact::io
