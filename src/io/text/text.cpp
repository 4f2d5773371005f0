#include "io/text/text.hpp"

#include "io/text/limits.hpp"
#include "runtime/units.hpp"

#include <linexact/errors.hpp>

#include <istream>

namespace linexact::io {
namespace {

constexpr std::streamsize chunk_bytes = 1 << 16;

/// Waits for one byte and takes whatever has come with it, so that a pipe is answered line by line.
void read_some(std::streambuf& stream, std::string& bytes) {
    if (stream.sgetc() == std::streambuf::traits_type::eof()) return bytes.clear();
    const std::streamsize size = std::clamp<std::streamsize>(stream.in_avail(), 1, chunk_bytes);
    bytes.resize(size);
    bytes.resize(stream.sgetn(bytes.data(), size));
}

}  // namespace

Text::Text(std::istream& in, std::string source, Options limits)
    : in_(in),
      source_(std::move(source)),
      limits_(std::move(limits)),
      memory_(std::make_shared<MemoryBudget>(limits_.memory_limit)),
      buffer_(memory_) {
    restart_clock();
}

void Text::restart_clock() {
    context_.emplace(limits_).begin_stage("reading");
    pacer_.emplace(*context_);
}

bool Text::read_more() {
    if (exhausted_) return false;
    interrupted_ = true;
    if (in_.fail()) throw InputError(source_ + ": cannot be read");
    try {
        read_some(*in_.rdbuf(), bytes_);
    } catch (const std::ios_base::failure& failure) {
        throw InputError(source_ + ": cannot be read: " + failure.code().message());
    }
    exhausted_ = bytes_.empty();
    decoded_.clear();
    decoder_.decode(bytes_, decoded_);
    if (!decoder_.binary_kind().empty()) {
        fail(1, "this is " + std::string(decoder_.binary_kind()) + ", not text; unpack it or save it as CSV");
    }
    if (begin_ > 0) std::ranges::copy(unread(), buffer_.data());
    end_ -= std::exchange(begin_, 0);
    buffer_.ensure(end_ + decoded_.size());
    std::ranges::copy(decoded_, buffer_.data() + end_);
    end_ += decoded_.size();
    step(bytes_.size());
    interrupted_ = false;
    return true;
}

std::optional<std::string_view> Text::next_line() {
    std::size_t size = unread().find('\n');
    while (size == std::string_view::npos) {
        const std::size_t searched = unread().size();
        size = searched <= most_line_bytes && read_more() ? unread().find('\n', searched) : searched;
    }
    if (unread().empty()) return std::nullopt;
    ++line_;
    if (size > most_line_bytes) {
        interrupted_ = true;
        fail("the line is longer than the limit of " + describe_bytes(most_line_bytes));
    }
    const std::string_view line = unread().substr(0, size);
    last_begin_ = std::exchange(begin_, std::min(begin_ + size + 1, end_));
    if (line.find(Decoder::not_text) != std::string_view::npos) {
        fail("this is not text in UTF-8, UTF-16 or Windows-1252: it holds a control character or a broken one");
    }
    // The fence around text that was copied from Markdown.
    return line.starts_with("```") ? line.substr(0, 0) : line;
}

void Text::unread_line() noexcept {
    begin_ = last_begin_;
    --line_;
}

std::string_view Text::ahead(std::size_t bytes) {
    while (unread().size() < bytes && read_more()) {
    }
    return unread();
}

std::string Text::place(std::size_t line) const {
    return source_ + ":" + std::to_string(std::max<std::size_t>(line, 1)) + ": ";
}

void Text::fail(std::size_t line, const std::string& cause) const { throw InputError(place(line) + cause); }

}  // namespace linexact::io
