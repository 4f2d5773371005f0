#include "io/outcome.hpp"

namespace linexact {
namespace {

TEST(Dot, ReadsTheLanguage) {
    expect_all("a<b a<c d", {"digraph { a -> b; a -> c; d }", "strict DiGraph G{a->{b c} d->d}",
                             "/* x\n */ digraph \"g h\"\n{\n# y\nrankdir=BT // z\n\"a\" -> b, c [weight=1e-05]\nd}",
                             "digraph { node [shape=box]; subgraph cluster { label=\"x\"; a:p:n -> b } a -> c; d; }",
                             "digraph { edge [dir=back]; a -> subgraph { b; c } [label=<<b>x</b>>]; \"\" + \"d\" }",
                             ("digraph {\n node_0 [label=\"a\"];\n node_1 [label=\"b\"];\n node_2 [label=\"c\"];\n"
                              " node_3 [label=\"d\"];\n node_0 -> node_1 [label=\"x\"];\n node_0 -> node_2;\n}")});
    expect_all("a<c b<c c<d c<e d<e", {"digraph { {a b} -> c -> {d -> e} }"});
    expect_all("1<2", {"digraph { 1 [label=x]; 2 [label=x]; 1 -> 2 }"});
    expect_all("a<b b<c", {"digraph { a -> b [dir=back]; b -> c [style=invis] }"}, {.format = Format::dot});
}

TEST(Dot, NamesFaults) {
    expect_refused({{"graph { a -- b }", 1, "undirected"},
                    {"digraph {\na -- b }", 2, "undirected"},
                    {"digraph {\na -> b", 2, "end of the file"},
                    {"digraph {\na -> ;\n}", 2, "found ';'"},
                    {"digraph {\n\"a -> b\n}", 2, "quote"},
                    {"digraph { a }\ndigraph { b }", 2, "after the graph"},
                    {"digraph {\na -> b\nb -> a\n}", 3, "a < b < a"},
                    {"digraph { a -> b [style=invis] }", 1, "--format dot"},
                    {"digraph { a -> b [dir=back]\n b -> c }", 2, "--format dot"},
                    {"digraph { subgraph s { a } b -> subgraph s { c } }", 1, "opened before"},
                    {"digraph " + repeated("{", 100'000), 1, "limit of 100"}});
}

std::string graphml(const std::string& inside, const std::string& edges = "directed") {
    return "<?xml version='1.0'?>\n<graphml xmlns='x'><key id='k' for='node' attr.name='name'/>\n<graph edgedefault='" +
           edges + "'>\n" + inside + "\n</graph></graphml>";
}

TEST(Graphml, ReadsNodesAndEdges) {
    const std::string nodes = "<node id='a'/><node\nid = \"&#xe9;&amp;\"></node><!-- <node id='x'/> --><node id='c'/>";
    expect_all("a<é& c",
               {graphml(nodes + "<edge source='a' target='é&amp;'><data key='w'><node/></data></edge>"),
                graphml("<edge source='a' target='&#233;&#38;' directed='true'/>" + nodes, "undirected"),
                graphml("<node id='n0'><data key='k'>a</data></node><node id='c'/><node id='n1'><data key='k'>"
                        "<![CDATA[é&]]></data></node><edge source='n0' target='n1'/>")});
}

TEST(Graphml, NamesFaults) {
    expect_refused({{graphml("<edge source='a' target='b'/>", "undirected"), 4, "undirected"},
                    {graphml("<edge source='a' target='b' directed='false'/>"), 4, "undirected"},
                    {graphml("<node id='a'/>\n<edge source='a' target='b'/>"), 5, "no node 'b'"},
                    {graphml("<edge source='a'/>"), 4, "no 'target'"},
                    {graphml("<node id='a'>"), 5, "does not close"},
                    {graphml("<node id='a'><graph/></node>"), 4, "nested graph"},
                    {graphml("<hyperedge/>"), 4, "hyperedge"},
                    {graphml("<node id='&x;'/>"), 4, "entity"},
                    {graphml(repeated("<x>", 100'000)), 4, "limit of 100"},
                    {"<!DOCTYPE g [\n<!ENTITY a 'b'>]>", 2, "entity"},
                    {"<graphml><graph>\n<node id='a'/>", 2, "ends before"},
                    {"<?xml?><html/>", 1, "not GraphML"}});
}

TEST(Digraph6, ReadsAStreamPastItsFaults) {
    expect_all("0<1 0<2 | 0 1 2 | ", {">>digraph6<<&BW?\n\n&B??\r\n&?"});
    expect_all("0 1<2 1<3 2<4 3<4", {"D?WGO?", "&~??D?WGO?"}, {.format = Format::digraph6});
    EXPECT_THAT(outcome("&AO\n&B?\n&AW\n&A!\n&AO\n"),
                testing::MatchesRegex("0<1 . error f:2: .*needs 2.* error f:3: .*cycle.* error f:4: .* . 0<1"));
    expect_refused({{"&~~~~~~~~", 1, "limit of 4000000"},
                    {"&~", 1, "size"},
                    {"&AP", 1, "beyond"},
                    {">>graph6<<A_", 1, "undirected"}});
}

TEST(Digraph6, WaitsForNoMoreThanOneLine) {
    Drip drip("&AO\n&AO\n");
    std::istream in(&drip);
    Reader reader(in, "f");
    EXPECT_EQ(reader.next()->line, 1U);
    EXPECT_EQ(drip.given(), 4U);
    EXPECT_EQ(reader.next()->line, 2U);
}

}  // namespace
}  // namespace linexact
