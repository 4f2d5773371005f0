// GraphML. Boost's reader lives in a library that loads ICU, builds the whole document in memory by unlimited
// recursion, and cannot say on which line an edge stands.
#include "io/graphs/graphml.hpp"

#include "io/graphs/captions.hpp"
#include "io/graphs/xml.hpp"

namespace linexact::io {
namespace {

constexpr std::size_t graph_depth = 2;
constexpr std::size_t node_depth = 3;

class GraphmlReader {
public:
    explicit GraphmlReader(Text& text)
        : text_(text), xml_(text), draft_(text, Format::graphml), captions_(text.memory()), declared_(text.memory()) {}

    Draft read() {
        for (Xml::Event event = xml_.next(); event != Xml::Event::end; event = xml_.next()) {
            event == Xml::Event::open ? open() : close();
        }
        if (!has_graph_) text_.fail("the file has no GraphML <graph>");
        if (is_undirected_ && draft_.links().empty()) refuse_undirected(graph_line_);
        check_declared();
        captions_.apply_to(draft_, text_);
        return std::move(draft_);
    }

private:
    void open() {
        const std::string_view name = xml_.name();
        if (data_depth_ != 0) return;
        if (xml_.depth() == 1 && name != "graphml") text_.fail("this XML is " + cited(name) + ", not GraphML");
        if (name == "key") open_key();
        if (name == "graph") open_graph();
        if (name == "hyperedge") text_.fail("a hyperedge is not a relation between two elements");
        if ((name == "node" || name == "edge") && !in_graph_) text_.fail(cited(name) + " stands outside the <graph>");
        if (name == "node") open_node();
        if (name == "edge") open_edge();
        if (name == "data" || name == "default") {
            data_depth_ = xml_.depth();
            holds_caption_ = caption_key_ && xml_.attribute("key") == caption_key_;
        }
    }

    void close() {
        const bool ends_data = xml_.depth() == data_depth_;
        // yEd keeps the caption in an element of its own.
        if (node_ && ((ends_data && holds_caption_) || xml_.name() == "NodeLabel")) {
            captions_.set(*node_, xml_.characters());
        }
        if (ends_data) data_depth_ = 0;
        if (xml_.depth() == node_depth) node_.reset();
        if (xml_.depth() == graph_depth) in_graph_ = false;
    }

    void open_key() {
        const std::optional<std::string> meaning = xml_.attribute("attr.name");
        if (xml_.attribute("for").value_or("all") == "edge" || xml_.attribute("for") == "graph") return;
        if (meaning == "name" || (meaning == "label" && !caption_key_)) caption_key_ = xml_.attribute("id");
    }

    void open_graph() {
        if (xml_.depth() != graph_depth) text_.fail("a nested graph leaves open what its group stands for: ungroup it");
        if (std::exchange(has_graph_, true)) text_.fail("the file has a second graph; only digraph6 holds several");
        in_graph_ = true;
        graph_line_ = text_.line();
        is_undirected_ = xml_.attribute("edgedefault").value_or("directed") != "directed";
    }

    void open_node() {
        node_ = element("id");
        declared_[*node_] = true;
    }

    void open_edge() {
        const std::optional<std::string> directed = xml_.attribute("directed");
        if (directed ? directed != "true" && directed != "1" : is_undirected_) refuse_undirected(text_.line());
        const Id lower = element("source");
        draft_.relate_unless_same(lower, element("target"), text_.line());
    }

    Id element(const std::string& attribute) {
        const std::optional<std::string> id = xml_.attribute(attribute);
        if (!id) text_.fail("the " + std::string(xml_.name()) + " has no '" + attribute + "'");
        const Id element = draft_.element(*id);
        declared_.ensure(element + 1);
        return element;
    }

    [[noreturn]] void refuse_undirected(std::size_t line) const {
        text_.fail(line, "this is an undirected graph; a poset needs edgedefault=\"directed\" and directed edges");
    }

    /// A misspelt end would be one more element.
    void check_declared() const {
        if (std::ranges::find(declared_, true) == declared_.end()) return;
        for (const Link& link : draft_.links()) {
            for (const Id end : {link.lower, link.upper}) {
                if (!declared_[end]) text_.fail(link.line, "there is no node " + cited(draft_.labels()[end]));
            }
        }
    }

    Text& text_;
    Xml xml_;
    Draft draft_;
    Captions captions_;
    Buffer<bool> declared_;
    std::optional<std::string> caption_key_;
    std::optional<Id> node_;
    /// Of the open <data>, in which any tags may stand, or 0.
    std::size_t data_depth_ = 0;
    std::size_t graph_line_ = 0;
    bool holds_caption_ = false;
    bool has_graph_ = false;
    bool in_graph_ = false;
    bool is_undirected_ = false;
};

}  // namespace

Draft read_graphml(Text& text) { return GraphmlReader(text).read(); }

}  // namespace linexact::io
