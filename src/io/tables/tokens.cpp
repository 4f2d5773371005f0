#include "io/tables/tokens.hpp"

#include "io/text/limits.hpp"
#include "io/text/words.hpp"

#include <array>

namespace linexact::io {
namespace {

struct Spelling {
    std::string_view text;
    Kind kind;
};

/// Longer spellings come before their beginnings.
constexpr std::array<Spelling, 18> marks{{{",", Kind::comma},
                                          {"\t", Kind::tab},
                                          {";", Kind::semicolon},
                                          {"-->", Kind::to},
                                          {"->", Kind::to},
                                          {"=>", Kind::to},
                                          {"<=", Kind::to},
                                          {"<--", Kind::from},
                                          {"<-", Kind::from},
                                          {">=", Kind::from},
                                          {"<", Kind::less},
                                          {">", Kind::greater},
                                          {"→", Kind::to},
                                          {"≤", Kind::to},
                                          {"←", Kind::from},
                                          {"≥", Kind::from},
                                          {"≺", Kind::less},
                                          {"⋖", Kind::less}}};

struct Quotes {
    std::string_view open;
    std::string_view close;
};

constexpr std::array<Quotes, 5> quotes{{{"\"", "\""}, {"'", "'"}, {"“", "”"}, {"‘", "’"}, {"„", "“"}}};

/// The bytes that need a closer look; all others simply go on with a word.
constexpr std::array<bool, 256> special = [] {
    std::array<bool, 256> table{};
    for (const char c : std::string_view(" \t,;<>-=([{\"'#%/\xE2")) table[static_cast<unsigned char>(c)] = true;
    return table;
}();

bool is_special(char c) { return special[static_cast<unsigned char>(c)]; }

const Spelling* mark_at(std::string_view rest) {
    // In "-2<-1" the dash is a minus.
    if (rest.size() > 2 && rest.starts_with("<-") && is_digit(rest[2])) rest = "<";
    for (const Spelling& mark : marks) {
        if (rest[0] == mark.text[0] && rest.starts_with(mark.text)) return &mark;
    }
    return nullptr;
}

bool ends_label(std::string_view rest) { return rest.empty() || rest[0] == ' ' || mark_at(rest) != nullptr; }

const Quotes* quotes_at(std::string_view rest) {
    const auto found = std::ranges::find_if(quotes, [&](const Quotes& pair) { return rest.starts_with(pair.open); });
    return found == quotes.end() ? nullptr : &*found;
}

/// Whether `rest` starts with "" or \" for a quote inside a label. In "C:\", the backslash is the label's own.
bool is_escape(std::string_view rest) {
    if (rest.starts_with("\"\"")) return true;
    if (!rest.starts_with("\\\"")) return false;
    const std::size_t next = rest.find('"', 2);
    return !ends_label(rest.substr(2)) || (next != none && ends_label(rest.substr(next + 1)));
}

class Scanner {
public:
    Scanner(std::string_view line, std::vector<Token>& tokens) : line_(line), tokens_(tokens) {}

    bool run() {
        while (at_ < line_.size() && tokens_.size() <= most_line_items) {
            if (line_[at_] == ' ') {
                ++at_;
            } else if (!is_special(line_[at_])) {
                const bool is_single = at_ + 1 < line_.size() && (line_[at_ + 1] == ' ' || line_[at_ + 1] == ',');
                take(is_single ? 1 : word_size(), Kind::word);
            } else if (const Spelling* mark = mark_at(rest())) {
                take(mark->text.size(), mark->kind);
            } else if (starts_comment()) {
                break;
            } else if (const std::size_t size = quoted_size(); size != none) {
                take(size, Kind::quoted);
            } else if (line_[at_] == '"') {
                return false;
            } else {
                take(word_size(), Kind::word);
            }
        }
        return true;
    }

private:
    [[nodiscard]] std::string_view rest() const { return line_.substr(at_); }

    void take(std::size_t size, Kind kind) {
        tokens_.emplace_back() = {line_.data() + at_, static_cast<std::uint32_t>(size), kind};
        at_ += size;
    }

    [[nodiscard]] bool starts_comment() const {
        const std::string_view text = rest();
        if (tokens_.empty() && (text == "%" || text.starts_with("% ") || text.starts_with("%%"))) return true;
        if (text == "//" || text.starts_with("// ")) return true;
        if (text[0] != '#') return false;
        const auto starts = [&](std::string_view error) { return text.starts_with(error); };
        if (std::ranges::any_of(spreadsheet_errors, starts)) return false;
        if (text.size() == 1 || is_blank(text[1]) || trimmed(line_.substr(0, at_)).empty()) return true;
        // In "Task #1,Task #2" and "a,#b" it belongs to a label.
        return is_blank(line_[at_ - 1]) && !(is_digit(text[1]) && has_any(line_, ",;\t<>"));
    }

    /// Only a double quote is sure to be one: the others must be closed where a label can end.
    std::size_t quoted_size() {
        const std::string_view text = rest();
        const Quotes* pair = quotes_at(text);
        if (pair == nullptr) return none;
        const bool is_double = pair == quotes.data();
        if (!is_double && !light_quotes_close_) return none;
        for (std::size_t index = pair->open.size(); index < text.size(); ++index) {
            if (is_double && is_escape(text.substr(index))) {
                ++index;
            } else if (text.substr(index).starts_with(pair->close)) {
                const std::size_t size = index + pair->close.size();
                if (is_double || ends_label(text.substr(size))) return size;
            }
        }
        light_quotes_close_ = false;
        return none;
    }

    /// Any bracket closes any other, as in the interval (0,1].
    std::size_t closing_bracket(std::size_t index) {
        for (std::size_t depth = 0; brackets_close_ && index < line_.size(); ++index) {
            const char c = line_[index];
            if (c == '(' || c == '[' || c == '{') ++depth;
            if ((c == ')' || c == ']' || c == '}') && --depth == 0) return index;
        }
        brackets_close_ = false;
        return none;
    }

    std::size_t word_size() {
        std::size_t index = at_;
        for (; index < line_.size(); ++index) {
            const char c = line_[index];
            if (!is_special(c)) continue;
            if (c == ' ' || mark_at(line_.substr(index)) != nullptr) break;
            if (c != '(' && c != '[' && c != '{') continue;
            if (const std::size_t close = closing_bracket(index); close != none) index = close;
        }
        return index - at_;
    }

    std::string_view line_;
    std::vector<Token>& tokens_;
    std::size_t at_ = 0;
    // One search in vain is enough for a line: more would take quadratic time.
    bool brackets_close_ = true;
    bool light_quotes_close_ = true;
};

}  // namespace

bool tokenize(std::string_view line, std::vector<Token>& tokens) {
    tokens.clear();
    return Scanner(line, tokens).run();
}

void unquote(Token& token, char* writable_start) {
    const Quotes* pair = quotes_at(token.text());
    const std::string_view inside =
        trimmed(token.text().substr(pair->open.size(), token.size - pair->open.size() - pair->close.size()));
    token.size = 0;
    for (std::size_t index = 0; index < inside.size(); ++index) {
        const std::string_view two = inside.substr(index, 2);
        if (pair == quotes.data() && (two == "\"\"" || two == "\\\"")) ++index;
        writable_start[token.size++] = inside[index];
    }
}

}  // namespace linexact::io
