#include "io/ambiguity.hpp"
#include "io/build.hpp"
#include "io/detect.hpp"
#include "io/graphs/digraph6.hpp"
#include "io/graphs/dot.hpp"
#include "io/graphs/graphml.hpp"
#include "io/tables/edges.hpp"
#include "io/tables/frame.hpp"
#include "io/tables/matrix.hpp"

#include <linexact/read.hpp>

namespace linexact {

class Reader::Stream {
public:
    Stream(std::istream& in, std::string source, const ReadOptions& options, const Options& limits)
        : text_(in, std::move(source), limits), options_(options), format_(options.format) {}

    std::optional<Reading> next() {
        if (finished_ || !text_.can_go_on()) return std::nullopt;
        text_.restart_clock();
        if (!std::exchange(started_, true)) {
            finished_ = true;
            while (text_.line() < options_.skip_lines && text_.next_line()) {
            }
            if (format_ == Format::automatic) format_ = io::detect_format(text_);
            finished_ = format_ != Format::digraph6;
        }
        if (format_ != Format::digraph6) return read_file();
        const std::optional<io::Draft> draft = io::read_digraph6(text_);
        if (!draft) return std::nullopt;
        return io::build(*draft, text_);
    }

private:
    Reading read_file() {
        if (format_ == Format::dot) return io::build(io::read_dot(text_, options_), text_);
        if (format_ == Format::graphml) return io::build(io::read_graphml(text_), text_);
        io::Table table(text_, options_);
        const io::Likeness likeness = format_ == Format::automatic ? io::likeness_to_matrix(table)
                                      : format_ == Format::matrix  ? io::Likeness::sure
                                                                   : io::Likeness::none;
        const auto as_matrix = [&] { return io::build(io::read_matrix(table), text_); };
        const auto as_edges = [&] { return settle(io::read_edges(table)); };
        if (likeness == io::Likeness::sure) return as_matrix();
        if (likeness == io::Likeness::none) return as_edges();
        return choose(
            as_matrix, as_edges,
            text_.place(table.sample().front().line()) +
                "the file reads as a matrix and as an edge list, and the posets differ: give --format matrix or "
                "--format edges");
    }

    Reading settle(const io::Drafts& drafts) {
        if (!drafts.second) return io::build(drafts.first, text_);
        return choose([&] { return io::build(drafts.first, text_); }, [&] { return io::build(*drafts.second, text_); },
                      drafts.question);
    }

    Reading choose(const io::Way& first, const io::Way& second, const std::string& question) {
        return io::choose(first, second, question, options_, text_);
    }

    io::Text text_;
    ReadOptions options_;
    Format format_;
    bool started_ = false;
    bool finished_ = false;
};

Reader::Reader(std::istream& in, std::string source, const ReadOptions& options, const Options& limits)
    : stream_(std::make_unique<Stream>(in, std::move(source), options, limits)) {}

Reader::~Reader() = default;

std::optional<Reading> Reader::next() { return stream_->next(); }

}  // namespace linexact
