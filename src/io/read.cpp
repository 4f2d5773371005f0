#include "io/readers.hpp"
#include "io/table.hpp"
#include "runtime/names.hpp"

#include <linexact/linexact.hpp>
#include <linexact/read.hpp>

#include <array>
#include <numeric>

namespace linexact {
namespace io {
namespace {

constexpr std::array<std::string_view, 6> formats{"auto", "edges", "matrix", "dot", "graphml", "digraph6"};
constexpr std::array<std::string_view, 3> headers{"auto", "yes", "no"};
constexpr std::array<std::string_view, 5> separators{"auto", "space", "tab", "semicolon", "comma"};

/// Two readings of up to this size are counted to see whether they agree, which takes milliseconds at worst.
constexpr std::size_t most_elements_compared = 16;
/// Larger posets are numbered along an extension: in the order of a shuffled file, every later pass misses the cache.
constexpr std::size_t most_elements_in_file_order = 100'000;
/// What making a Poset takes at its peak: the graph, its labels and the search for a cycle.
constexpr std::size_t bytes_per_element = 200;
constexpr std::size_t bytes_per_relation = 48;

/// The last line that the cycle needs.
std::size_t closing_line(const Draft& draft, const std::vector<Element>& cycle) {
    std::vector<Element> next(draft.size(), draft.size());
    for (std::size_t index = 0; index < cycle.size(); ++index) next[cycle[index]] = cycle[(index + 1) % cycle.size()];
    std::size_t line = 0;
    for (const Link& link : draft.links()) {
        if (next[link.lower] != link.upper) continue;
        next[link.lower] = draft.size();
        line = std::max<std::size_t>(line, link.line);
    }
    return line;
}

std::vector<Relation> relations_of(const Draft& draft, Text& text) {
    std::vector<Relation> relations;
    relations.reserve(draft.links().size());
    for (const Link& link : draft.links()) {
        text.step();
        relations.emplace_back(link.lower, link.upper);
    }
    return relations;
}

/// In the order of their lower ends, so that the graph's lists are allocated side by side.
std::vector<Relation> renumbered_relations(const Draft& draft, const std::vector<Id>& place, Text& text) {
    std::vector<Id> starts(place.size() + 1);
    for (const Link& link : draft.links()) ++starts[place[link.lower] + 1];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<Relation> relations(draft.links().size());
    for (const Link& link : draft.links()) {
        text.step();
        relations[starts[place[link.lower]]++] = {place[link.lower], place[link.upper]};
    }
    return relations;
}

Reading build(const Draft& draft, Text& text) {
    const Reservation reservation(text.memory(), draft.size() * bytes_per_element + draft.labels().text_bytes() +
                                                     draft.links().size() * bytes_per_relation);
    const bool is_large = draft.labels().size() > most_elements_in_file_order;
    const std::vector<Id> sorted = is_large ? draft.sorted_elements() : std::vector<Id>();
    const bool renumbers = is_large && sorted.size() == draft.size();
    std::vector<Id> place(sorted.size());
    std::vector<std::string> labels;
    labels.reserve(draft.labels().size());
    for (Id id = 0; id < draft.labels().size(); ++id) {
        text.step();
        labels.emplace_back(draft.labels()[renumbers ? sorted[id] : id]);
        if (renumbers) place[sorted[id]] = id;
    }
    const std::vector<Relation> relations =
        renumbers ? renumbered_relations(draft, place, text) : relations_of(draft, text);
    try {
        const std::size_t line = draft.format() == Format::digraph6 ? text.line() : 1;
        return {Poset(draft.size(), relations, std::move(labels)), draft.format(), relations.size(), line,
                draft.note()};
    } catch (const CycleError& error) {
        const bool is_mutual = error.cycle().size() == 2 && draft.format() == Format::matrix;
        throw CycleError(text.place(closing_line(draft, error.cycle())) + error.what() +
                             (is_mutual ? " (a symmetric matrix is an undirected graph)" : ""),
                         error.cycle());
    }
}

bool is_below(const Poset& poset, Element lower, Element upper, Text& text) {
    std::vector<bool> seen(poset.size());
    for (std::vector<Element> open{lower}; !open.empty() && !seen[upper];) {
        const auto uppers = boost::adjacent_vertices(open.back(), poset.graph());
        open.pop_back();
        for (const Element next : boost::make_iterator_range(uppers)) {
            text.step();
            if (!seen[next]) open.push_back(next);
            seen[next] = true;
        }
    }
    return seen[upper];
}

/// Whether `other` has every element and relation of `poset`, by their labels.
bool is_within(const Poset& poset, const Poset& other, Text& text) {
    Labels labels(text.memory());
    for (Element element = 0; element < other.size(); ++element) labels.add(other.label(element));
    std::vector<Element> image;
    for (Element element = 0; element < poset.size(); ++element) {
        text.step();
        const std::optional<Id> found = labels.find(poset.label(element));
        if (!found) return false;
        image.push_back(*found);
    }
    for (Element element = 0; element < poset.size(); ++element) {
        const Element lower = image[element];
        for (const Element next : boost::make_iterator_range(boost::adjacent_vertices(element, poset.graph()))) {
            text.step(boost::out_degree(lower, other.graph()));
            const Element upper = image[next];
            if (!boost::edge(lower, upper, other.graph()).second && !is_below(other, lower, upper, text)) return false;
        }
    }
    return true;
}

using Way = std::function<Reading()>;

std::optional<Reading> attempt(const Way& way) {
    try {
        return way();
    } catch (const InputError&) {
        return std::nullopt;
    }
}

}  // namespace
}  // namespace io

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

    /// The only way that gives a poset, or the first if both or neither do.
    Reading choose(const io::Way& first, const io::Way& second, const std::string& question) {
        return (takes_second(first, second, question) ? second : first)();
    }

    bool takes_second(const io::Way& first, const io::Way& second, const std::string& question) {
        const std::optional<Reading> one = io::attempt(first);
        const std::optional<Reading> other = io::attempt(second);
        if (one && other && !agree(one->poset, other->poset)) throw InputError(question);
        return other && !one;
    }

    bool agree(const Poset& a, const Poset& b) {
        if (a.size() == b.size() && io::is_within(a, b, text_) && io::is_within(b, a, text_)) return true;
        return options_.count_only && std::max(a.size(), b.size()) <= io::most_elements_compared &&
               count(a) == count(b);
    }

    io::Text text_;
    ReadOptions options_;
    Format format_;
    bool started_ = false;
    bool finished_ = false;
};

Format parse_format(std::string_view name) { return parse_name<Format>("format", io::formats, name); }
Header parse_header(std::string_view name) { return parse_name<Header>("header setting", io::headers, name); }
Separator parse_separator(std::string_view name) { return parse_name<Separator>("separator", io::separators, name); }
std::string_view name(Format format) { return io::formats.at(static_cast<std::size_t>(format)); }

Reader::Reader(std::istream& in, std::string source, const ReadOptions& options, const Options& limits)
    : stream_(std::make_unique<Stream>(in, std::move(source), options, limits)) {}

Reader::~Reader() = default;

std::optional<Reading> Reader::next() { return stream_->next(); }

}  // namespace linexact
