#include "io/tables/frame.hpp"

#include "io/text/words.hpp"

namespace linexact::io {
namespace {

constexpr std::size_t most_rows_above = 11;

bool is_entry(std::string_view cell) { return entry(cell).has_value(); }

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
            const auto entries = static_cast<std::size_t>(std::ranges::count_if(row, is_entry));
            if (row.size() > 1 && 2 * entries >= row.size() && !row[0].empty() && !is_numbering(row)) return index;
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
                const auto has_name = [&](const Cells& row, std::string_view name) {
                    return !row.empty() && row[0] == name && std::all_of(row.begin() + 1, row.end(), [&](auto cell) {
                        return cell.size() < 2 || is_number(cell) || is_entry(cell) || (header[0].empty() && below > 2);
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

}  // namespace

Frame find_frame(const Table& table) {
    const Sample sample(table);
    const std::optional<Frame> exact = sample.exact_frame();
    return exact ? *exact : sample.likely_frame();
}

Likeness likeness_to_matrix(const Table& table) {
    if (!table.sample().empty() && table.sample().back().is_chain()) {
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

}  // namespace linexact::io
