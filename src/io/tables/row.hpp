// A line of an edge list or a matrix, cut into cells.
#pragma once

#include "io/tables/tokens.hpp"

#include <linexact/formats.hpp>

#include <span>

namespace linexact::io {

/// What stands between the labels of a line.
struct Survey {
    bool tab = false;
    bool semicolon = false;
    bool comma = false;
    /// A sign such as < comes before any of those.
    bool sign_first = false;
    std::size_t labels = 0;
    std::size_t labels_before_separator = 0;

    [[nodiscard]] bool has(Separator separator) const noexcept;
    /// Tabs before semicolons before commas, because each may be part of a cell that the one before ends.
    [[nodiscard]] Separator strongest() const noexcept;
};

/// How the rows of one file are cut.
struct Layout {
    Separator separator = Separator::space;
    /// The user or the file has named the separator, so no row has one of its own.
    bool is_named = false;
    /// Runs of tabs line the columns up, and hold no empty cells.
    bool aligned = false;
    /// Empty columns on the left.
    std::size_t margin = 0;
};

class Row {
public:
    explicit Row(const Memory& memory) : reservation_(std::make_unique<Reservation>(memory)) {}

    /// Reads the next line that holds something, or more if a quoted cell goes on. False at the end of the file.
    bool read(Text& text);
    [[nodiscard]] Survey survey() const;
    void cut(const Layout& layout, const Text& text);

    [[nodiscard]] std::size_t line() const noexcept { return line_; }
    /// As written, without a comment.
    [[nodiscard]] std::string_view whole() const noexcept { return whole_; }
    /// Without empty ones at the end. Those of a chain are its labels, its signs and its separators.
    [[nodiscard]] std::span<const Token> cells() const noexcept { return cells_; }
    [[nodiscard]] std::size_t width() const noexcept { return cells_.size(); }
    /// Empty beyond the last.
    [[nodiscard]] std::string_view operator[](std::size_t column) const noexcept {
        return column < width() ? cells_[column].text() : std::string_view();
    }
    /// Such as a < b < c.
    [[nodiscard]] bool is_chain() const noexcept { return is_chain_; }
    /// The row lacks the file's separator and was cut at another.
    [[nodiscard]] bool is_foreign() const noexcept { return is_foreign_; }

private:
    [[nodiscard]] bool holds(Kind kind) const;
    void cut_at(Kind separator, bool keep_empty, const Text& text);
    void cut_at_spaces(const Text& text);
    void cut_chain(const Text& text);
    void add_cell(std::span<const Token> parts, const Text& text);

    std::size_t line_ = 0;
    /// The line, and then room for its cells without their quotes.
    std::vector<char> storage_;
    std::size_t stored_ = 0;
    std::string_view whole_;
    std::vector<Token> tokens_;
    std::vector<Token> cells_;
    bool is_chain_ = false;
    bool is_foreign_ = false;
    std::unique_ptr<Reservation> reservation_;
};

}  // namespace linexact::io
