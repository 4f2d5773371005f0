#include "io/graphs/xml.hpp"

#include <array>
#include <charconv>

namespace linexact::io {
namespace {

constexpr std::size_t most_attributes = 200;

std::optional<char32_t> entity(std::string_view name) {
    constexpr std::array<std::pair<std::string_view, char32_t>, 5> named{
        {{"lt", '<'}, {"gt", '>'}, {"amp", '&'}, {"quot", '"'}, {"apos", '\''}}};
    for (const auto& [spelling, code] : named) {
        if (name == spelling) return code;
    }
    if (!name.starts_with('#')) return std::nullopt;
    const bool is_hex = name.starts_with("#x");
    std::uint32_t code = 0;
    const char* end = name.data() + name.size();
    if (std::from_chars(name.data() + (is_hex ? 2 : 1), end, code, is_hex ? 16 : 10).ptr != end) return std::nullopt;
    if (code == '\t' || code == '\n' || code == '\r') return ' ';
    return code >= ' ' && is_character(code) ? std::optional<char32_t>(code) : std::nullopt;
}

}  // namespace

Xml::Event Xml::next() {
    if (std::exchange(has_closed_, false)) open_.pop_back();
    characters_.clear();
    if (std::exchange(is_empty_, false)) {
        has_closed_ = true;
        return Event::close;
    }
    if (!find_tag()) {
        if (!open_.empty()) text_.fail("the file ends before the element " + cited(open_.back()) + " is closed");
        return Event::end;
    }
    if (cursor_.take("/")) {
        const std::string name = read_name();
        if (!cursor_.skip_space() || !cursor_.take(">")) text_.fail("the tag " + cited("/" + name) + " is not closed");
        if (open_.empty() || open_.back() != name) {
            text_.fail("the tag " + cited("/" + name) + " does not close " +
                       (open_.empty() ? "anything" : cited(open_.back())));
        }
        has_closed_ = true;
        return Event::close;
    }
    if (open_.size() == most_nesting) {
        text_.fail("elements are nested deeper than the limit of " + std::to_string(most_nesting));
    }
    open_.push_back(read_name());
    read_attributes();
    return Event::open;
}

bool Xml::find_tag() {
    while (cursor_.pass("<", &characters_)) {
        if (cursor_.take("!--")) {
            pass("-->");
        } else if (cursor_.take("?")) {
            pass("?>");
        } else if (cursor_.take("![CDATA[")) {
            std::string literal;
            pass("]]>", &literal);
            for (const char& c : literal) Cursor::keep(c == '&' ? "&amp;" : std::string_view(&c, 1), characters_);
        } else if (cursor_.take("!ENTITY")) {
            text_.fail("the file defines an XML entity, which is not supported");
        } else if (!cursor_.take("!")) {
            return true;
        }
    }
    return false;
}

void Xml::pass(std::string_view end, std::string* kept) {
    const std::size_t line = text_.line();
    if (!cursor_.pass(end, kept)) text_.fail(line, "the file ends before the closing " + cited(end));
}

std::string Xml::read_name() {
    std::string name;
    Cursor::keep(cursor_.take(cursor_.rest().find_first_of(" \t<>/=\"'")), name);
    if (name.empty()) text_.fail("expected a name in the tag, but found " + cited(cursor_.rest()));
    return name;
}

void Xml::read_attributes() {
    attributes_.clear();
    while (true) {
        if (!cursor_.skip_space()) text_.fail("the file ends inside the tag " + cited(open_.back()));
        is_empty_ = cursor_.take("/>");
        if (is_empty_ || cursor_.take(">")) return;
        if (attributes_.size() == most_attributes) {
            text_.fail("the tag has more than the limit of " + std::to_string(most_attributes) + " attributes");
        }
        auto& [name, value] = attributes_.emplace_back(read_name(), "");
        const bool has_sign = cursor_.skip_space() && cursor_.take("=") && cursor_.skip_space();
        const std::string quote(cursor_.take(1));
        if (!has_sign || !has_any(quote, "\"'")) text_.fail("the attribute " + cited(name) + " has no value in quotes");
        pass(quote, &value);
    }
}

std::string_view Xml::name() const {
    const std::string_view name = open_.back();
    return name.substr(name.find(':') + 1);
}

std::optional<std::string> Xml::attribute(std::string_view name) const {
    for (const auto& [key, value] : attributes_) {
        if (key == name) return unescaped(value);
    }
    return std::nullopt;
}

std::string Xml::characters() const { return unescaped(trimmed(characters_)); }

std::string Xml::unescaped(std::string_view written) const {
    if (written.size() > most_label_bytes) {
        text_.fail(cited(written) + " has more than the limit of " + std::to_string(most_label_bytes) + " bytes");
    }
    std::string text;
    for (std::size_t start = written.find('&'); start != none; start = written.find('&')) {
        const std::size_t end = written.find(';', start);
        const std::optional<char32_t> code =
            end == none ? std::nullopt : entity(written.substr(start + 1, end - start - 1));
        if (!code) text_.fail(cited(written.substr(start)) + " starts with no XML entity: write &amp; for &");
        append_utf8(*code, text.append(written.substr(0, start)));
        written.remove_prefix(end + 1);
    }
    return text.append(written);
}

}  // namespace linexact::io
