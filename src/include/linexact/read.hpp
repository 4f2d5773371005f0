/// Reading posets from files.
#pragma once

#include <linexact/poset.hpp>

#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace linexact {

enum class Format { automatic, edges, matrix, dot, graphml, digraph6 };

[[nodiscard]] LINEXACT_API Format parse_format(std::string_view name);
[[nodiscard]] LINEXACT_API std::string_view name(Format format);

/// What the first row of an edge list is, where the content leaves doubt.
enum class Header { automatic, present, absent };

struct ReadOptions {
    Format format = Format::automatic;
    Header header = Header::automatic;
};

/// A poset, and how it was read.
struct Reading {
    Poset poset;
    Format format = Format::automatic;
    std::size_t relations = 0;
};

/// Gives the posets of a stream in order. Only digraph6 holds more than one.
class LINEXACT_API Reader {
public:
    /// `source` names the stream in error messages.
    Reader(std::istream& in, std::string source, const ReadOptions& options = {});
    ~Reader();

    /// Empty at the end. An InputError gives the source, the line and the cause; the next call goes on after it.
    [[nodiscard]] std::optional<Reading> next();

private:
    class Stream;
    std::unique_ptr<Stream> stream_;
};

}  // namespace linexact
