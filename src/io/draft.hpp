// What every reader makes: elements and relations, not yet known to be an order.
#pragma once

#include "io/text/labels.hpp"
#include "io/text/text.hpp"

#include <linexact/formats.hpp>

#include <span>
#include <vector>

namespace linexact::io {

struct Link {
    Id lower;
    Id upper;
    std::uint32_t line;
};

/// Enforces the limits on elements, relations and labels. Errors name the line that `text` has reached.
class Draft {
public:
    Draft(Text& text, Format format) : text_(&text), format_(format), labels_(text.memory()), links_(text.memory()) {}

    /// The element with this label, made now if it is new.
    Id element(std::string_view label);
    /// For files that give a size and no labels.
    void set_size(std::uint64_t size);
    /// One label for each element, in place of the present ones.
    void relabel(Labels labels) { labels_ = std::move(labels); }
    void relate(Id lower, Id upper, std::size_t line);
    /// For formats in which a loop only says that the order is reflexive.
    void relate_unless_same(Id lower, Id upper, std::size_t line) {
        if (lower != upper) relate(lower, upper, line);
    }
    void drop_loops();
    void add_note(const std::string& note) { note_ += (note_.empty() ? "" : "; ") + note; }

    [[nodiscard]] Id size() const noexcept { return std::max(size_, labels_.size()); }
    [[nodiscard]] const Labels& labels() const noexcept { return labels_; }
    [[nodiscard]] std::span<Link> links() noexcept { return {links_.data(), link_count_}; }
    [[nodiscard]] std::span<const Link> links() const noexcept { return {links_.data(), link_count_}; }
    [[nodiscard]] Format format() const noexcept { return format_; }
    [[nodiscard]] const std::string& note() const noexcept { return note_; }

private:
    Text* text_;
    Format format_;
    Labels labels_;
    Id size_ = 0;
    Buffer<Link> links_;
    std::size_t link_count_ = 0;
    std::string note_;
};

/// One way to read a file, or two.
struct Drafts {
    Draft first;
    std::optional<Draft> second{};
    /// The error if both are posets and they differ: it names the option that settles it.
    std::string question{};
};

}  // namespace linexact::io
