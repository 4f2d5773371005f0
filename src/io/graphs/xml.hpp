// Enough of XML for GraphML: tags in order, checked to nest. Entities that a document defines are never expanded.
#pragma once

#include "io/text/cursor.hpp"

#include <vector>

namespace linexact::io {

class Xml {
public:
    enum class Event { open, close, end };

    explicit Xml(Text& text) : text_(text), cursor_(text) {}

    /// An empty element opens and then closes.
    Event next();

    /// Of the element that has just opened or closed, without its namespace.
    [[nodiscard]] std::string_view name() const;
    /// 1 for the root.
    [[nodiscard]] std::size_t depth() const noexcept { return open_.size(); }
    [[nodiscard]] std::optional<std::string> attribute(std::string_view name) const;
    /// What stood between the tag before and this one.
    [[nodiscard]] std::string characters() const;

private:
    /// False at the end of the file.
    bool find_tag();
    void pass(std::string_view end, std::string* kept = nullptr);
    std::string read_name();
    void read_attributes();
    [[nodiscard]] std::string unescaped(std::string_view written) const;

    Text& text_;
    Cursor cursor_;
    std::vector<std::string> open_;
    std::vector<std::pair<std::string, std::string>> attributes_;
    std::string characters_;
    bool is_empty_ = false;
    bool has_closed_ = false;
};

}  // namespace linexact::io
