#include <linexact/errors.hpp>
#include <linexact/read.hpp>

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <random>
#include <set>
#include <sstream>

namespace linexact {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;
using testing::StartsWith;

/// The relations and the lone elements, sorted: "a<b c".
std::string spelled(const Poset& poset) {
    std::set<std::string> parts;
    std::vector<bool> related(poset.size());
    for (Element lower = 0; lower < poset.size(); ++lower) {
        for (const Element upper : boost::make_iterator_range(boost::adjacent_vertices(lower, poset.graph()))) {
            parts.insert(poset.label(lower) + "<" + poset.label(upper));
            related[lower] = related[upper] = true;
        }
    }
    for (Element element = 0; element < poset.size(); ++element) {
        if (!related[element]) parts.insert(poset.label(element));
    }
    std::string text;
    for (const std::string& part : parts) text += (text.empty() ? "" : " ") + part;
    return text;
}

/// Every poset or error of the stream, with " | " between them.
std::string outcome(std::istream& in, const ReadOptions& options = {}, const Options& limits = {}) {
    Reader reader(in, "f", options, limits);
    std::string text;
    for (const char* separator = "";; separator = " | ") {
        try {
            const std::optional<Reading> reading = reader.next();
            if (!reading) return text;
            text += separator + spelled(reading->poset);
        } catch (const Error& error) {
            text += separator + "error "s + error.what();
        }
    }
}

std::string outcome(const std::string& file, const ReadOptions& options = {}, const Options& limits = {}) {
    std::istringstream in(file);
    return outcome(in, options, limits);
}

void expect_all(const std::string& poset, const std::vector<std::string>& files, const ReadOptions& options = {}) {
    for (const std::string& file : files) EXPECT_EQ(outcome(file, options), poset) << file;
}

struct Refusal {
    std::string file;
    int line;
    std::string cause;
};

void expect_refused(const std::vector<Refusal>& refusals, const ReadOptions& options = {}) {
    for (const auto& [file, line, cause] : refusals) {
        const std::string found = outcome(file, options);
        EXPECT_THAT(found, StartsWith("error f:" + std::to_string(line) + ": ")) << file.substr(0, 200);
        EXPECT_THAT(found, HasSubstr(cause)) << file.substr(0, 200);
    }
}

std::string repeated(const std::string& piece, std::size_t times) {
    std::string text;
    while (times-- > 0) text += piece;
    return text;
}

std::string utf16(std::u16string_view text, bool big_endian) {
    std::string bytes;
    for (const char16_t unit : text) {
        bytes += static_cast<char>(big_endian ? unit >> 8 : unit & 0xFF);
        bytes += static_cast<char>(big_endian ? unit & 0xFF : unit >> 8);
    }
    return bytes;
}

/// Gives one byte at a time, as a slow pipe does.
class Drip : public std::streambuf {
public:
    explicit Drip(std::string bytes) : bytes_(std::move(bytes)) {}
    [[nodiscard]] std::size_t given() const { return given_; }

private:
    int_type underflow() override {
        if (given_ == bytes_.size()) return traits_type::eof();
        char* byte = &bytes_[given_++];
        setg(byte, byte, byte + 1);
        return traits_type::to_int_type(*byte);
    }

    std::string bytes_;
    std::size_t given_ = 0;
};

TEST(Edges, ReadsEverySeparator) {
    expect_all("a<b a<c d",
               {"a b\na c\nd", "  a   b \n\n a\tc\nd d\n", "a\tb\na\tc\nd\t\n", "a,b\na,c\nd,\n", "a; b\na; c\n;\nd\n",
                "a, b\na c\nd\n", "a b;\na c;\nd;\n", "a\t\tb\na\t\t\tc\n\td\n", ",,a,b\n,,a,c\n,,d,\n",
                "sep=;\na;b\na;c\nd\n", "'a' 'b'\n“a” \"c\"\n\"d\"\n",
                "# one\na b # two\n% three\na c #four\n// five\nd\n", "a,b\na;c\nd,d\n", "```csv\na,b\na,c\nd\n```\n"});
}

TEST(Edges, ReadsSigns) {
    expect_all("a<b b<c", {"a < b < c", "a<b<c", "c > b > a", "a -> b\nb->c", "c <- b\na b", "a → b ≤ c", "a<b; b<c;",
                           "a < b, c > b", "a,<,b\nb,<,c", "a\t->\tb\nb\t->\tc", "a -> b, 3\nb -> c, 0.5",
                           "a <= a < b < c", "from -> to\na -> b\nb -> c"});
    expect_all("-1<0 -2<-1", {"-2<-1<0", "-2 -1\n-1 0"});
    expect_all("get up<eat lunch", {"get up < eat lunch"});
    expect_refused({{"a b\nb <", 2, "sign"},
                    {"a < < b", 1, "lacks a label"},
                    {"a < b, c", 1, "not clear how 'c'"},
                    {"a -> c 1\nb -> c 2", 1, "weight"},
                    {"a < a", 1, "cycle: a < a"},
                    {"a -- b\nb -- c", 1, "undirected"}});
}

TEST(Edges, KeepsLabelsWhole) {
    expect_all("New York<São Paulo São Paulo<x,y",
               {"\"New York\" \"São Paulo\"\n\"São Paulo\" \"x,y\"", "New York,São Paulo\nSão Paulo,\"x,y\"",
                "New York;São Paulo\nSão Paulo;x,y", "New York\tSão Paulo\nSão Paulo\tx,y"});
    expect_all("(0, 1)<(1, 1) {1,2}<{}", {"(0, 1) (1, 1) {}\n{1,2} {} {'weight': 2, 'x': 3}\n(0, 1) (1, 1) {}"});
    expect_all("say \"hi\"<b'", {"\"say \"\"hi\"\"\" b'", "\"say \\\"hi\\\"\" b'"});
    expect_all("C#<F# F#<Task #2", {"C#,F#\nF#,Task #2"});
    expect_all("5-9<>9 <5<5-9", {"<5,5-9\n5-9,>9"});
    expect_all("graph<theory", {"graph theory"});
    expect_refused({{"a b\n\"c d\ne f", 2, "quote is not closed"}, {"a,b\n\"b\"x,c", 2, "after the closing quote"}});
}

TEST(Edges, IgnoresExtraColumns) {
    expect_all("a<b b<c", {"a b 1\nb c 2.5", "a b 1\nb c", "a;b;0,5\nb;c;1,5", "a,b,red\nb,c,dark blue",
                           "a,b,\"two\nlines\"\nb,c,none"});
    expect_all("1<2 2<3 3<4", {"1 2 3\n2 3 1\n3 4 2"});
    expect_all("1<2 2<3 4", {"1,2,7\n2,3,7\n4,,7"});
}

TEST(Edges, FindsHeadersAndTitles) {
    expect_all("a<b b<c", {"from to\na b\nb c", "Source,Target,Weight\na,b,1\nb,c,2", "target,source\nb,a\nc,b",
                           "My plan for May\n\nparent;child\na;b\nb;c", "My plan\nfrom to\na b\nb c",
                           "Plan,,\n,,\nsource_id,target_id,\na,b,\nb,c,", "id,source,target\n1,a,b\n2,b,c",
                           ",0,1\n0,a,b\n1,b,c", "\"\",\"V1\",\"V2\"\n\"1\",\"a\",\"b\"\n\"2\",\"b\",\"c\"",
                           "\"x\" \"y\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"", "V1,V2\na,b\nb,c",
                           "from,to\na,b\nfrom,to\nb,c", "p,q,weight\na,b,1\nb,c,1", "Node A,Node B\na,b\nb,c"});
    expect_all("a<b c", {"\"from\",\"to\"\n\"a\",\"b\"\n\"c\",NA"});
}

TEST(Edges, TakesAFirstRowLikeTheOthersForARelation) {
    expect_all("a<b c<d", {"a b\nc d", "a,b\nc,d"});
    expect_all("shirt<tie socks<shoes", {"socks shoes\nshirt tie"});
    expect_all("node1<node2 node3<node4", {"node1,node2\nnode3,node4"});
    expect_all("start<end start<x", {"start end\nstart x"});
    expect_all("a<b lonely", {"lonely\na b", "a b\nlonely"});
    expect_all("w<z x<y", {"x y\nw z"});
    expect_all("2<1 3<4", {"2 1\n3 4"});
    expect_all("1<2 1<foo foo<bar", {"foo bar\n" + repeated("1 2\n", 500) + "1 foo"});
}

TEST(Edges, AsksAboutADoubtfulFirstRow) {
    expect_refused({{"foo bar\n1 2\n2 3", 1, "--header yes"},
                    {"chore,blocked\nwash,dry", 1, "--header yes"},
                    {"0,1\na,b", 1, "--header yes"},
                    {"u v\na b", 1, "--header yes"},
                    {"A,B\nx,y", 1, "--header yes"},
                    {"source,target\nsource,a\na,sink", 1, "--header yes"},
                    {"My small plan\na b\nb c", 1, "--skip-lines 1"},
                    {"My plan\na,b\nb,c", 1, "--skip-lines 1"},
                    {"Poset 1\n1 2", 1, "--skip-lines 1"},
                    {"Yearly report,\n,\n1,2", 1, "--skip-lines 1"},
                    {"Report\n\n1 2", 1, "--skip-lines 1"},
                    {"Plan\nfoo,bar\n1,2", 1, "--skip-lines"}});
    expect_all("1<2", {"foo bar\n1 2", "Plan\nfoo,bar\n1,2"}, {.header = Header::present});
    expect_all("1<2 from<to", {"from to\n1 2"}, {.header = Header::absent});
    expect_all("a<b", {"My \"plan\na,b"}, {.skip_lines = 1});
}

TEST(Edges, WeighsAFirstLineOfSizes) {
    expect_refused({{"4 2\n1 2\n1 3", 1, "--header yes"},
                    {"3 2\n0 1\n0 2", 1, "--header yes"},
                    {"5\n0 1\n1 2", 1, "--header yes"},
                    {"3 2\n10 20\n10 30", 1, "--header yes"},
                    {"4\n2\n0 1\n0 2", 1, "--header yes"},
                    {"1000000000000 1\n1 2", 1, "limit of 4000000 elements"},
                    {"1000000000000 7\n1 2", 1, "limit of 4000000 elements"}});
    expect_all("1<2 1<3 4", {"4 2\n1 2\n1 3", "4 4 2\n1 2\n1 3", "4\n1 2\n1 3"}, {.header = Header::present});
    expect_all("1<2 1<3 4<2", {"4 2\n1 2\n1 3"}, {.header = Header::absent});
    expect_refused({{"4 3\n1 2\n1 3", 1, "do not fit"}}, {.header = Header::present});

    expect_all("1<2 1<3 4<3", {"4 3\n1 2\n1 3"});  // too few relations for sizes
    expect_all("1<2 1<7 4<2", {"4 2\n1 2\n1 7"});  // a label out of range
    expect_all("1<2 2<3", {"3 2\n1 2\n2 3"});      // as a relation, it closes a cycle
    expect_all("a<b a<c", {"3 2\na b\na c"});      // only sizes are numbers
    expect_all("1<2 3<1 3<2", {"3 2\n3 1\n1 2"});  // the same order both ways
    expect_all("1<2 3", {"3\n1 2"});
}

TEST(Edges, RefusesWhatLooksMisread) {
    expect_refused({{"a b c\nb d\nc d\nd", 1, "may be an element"},
                    {"0 1 2\n1 3\n2 3\n3", 1, "may be an element"},
                    {"1,a,b\n2,b,c", 1, "may be an element"},
                    {"Task A Task B\nTask B Task C", 1, "may be an element"},
                    {"a: b c\nb: d e", 1, "list"},
                    {"1,2.0\n2,3.0", 1, "may be one element"},
                    {"a b\nb c#note\nc d", 2, "may be one element"},
                    {"a,b\nb,NA\nc,NA", 2, "missing value"},
                    {"1E+00,2\n2E+00,3", 2, "may be one element"},
                    {"a é\na e\u0301", 2, "may be one element"},
                    {"a,b\n#REF!,b", 2, "spreadsheet"},
                    {"a,b,1\nb,c,2\nTotal,,3", 3, "totals"},
                    {"from to\n1 1 2\n2 1 3", 2, "number the rows"},
                    {"\"1\" 1 2\n\"2\" 1 3", 1, "number the rows"},
                    {"[[1, 2], [2, 3]]", 1, "--format edges"},
                    {"a|b\nb|c", 1, "no line holds a relation"},
                    {"D?WGO?", 1, "--format digraph6"},
                    {"D?{", 1, "undirected"},
                    {"a b 0,5\nb c 1,5", 1, "--separator"},
                    {"1,2 1,2,3\n1,3 1,2,3", 1, "--separator"},
                    {"a,b\nb,c\nmade by us", 3, "not separated like"},
                    {"{\"a\": [\"b\"]}", 1, "JSON"},
                    {"graph [\n node [\n id 1\n ]\n]", 1, "GML"}});
    expect_all("a<b b<NA", {"a,b,b\nb,NA,a"}, {.format = Format::edges});
    expect_all("1,2<1,2,3", {"1,2 1,2,3"}, {.separator = Separator::space});
}

TEST(Edges, TellsLabelsApartByCaseAndByLeadingZeros) {
    expect_all("007<7 0<00 7<70", {"0 00\n007 7\n7 70"});
    std::istringstream in("a tea\na Tea");
    EXPECT_EQ(Reader(in, "f").next()->note, "'Tea' and 'tea' are two elements");
}

TEST(Edges, KeepsTheRelationsOfAVeryLargePoset) {
    constexpr Element size = 100'001;
    std::string file;
    for (Element upper = size - 1; upper > 0; --upper)
        file += std::to_string(upper - 1) + " " + std::to_string(upper) + "\n";
    std::istringstream in(file);
    const std::optional<Reading> reading = Reader(in, "f").next();
    ASSERT_EQ(reading->poset.size(), size);
    for (Element place = 0; place < size; ++place)
        ASSERT_EQ(reading->poset.label(reading->poset.extension()[place]), std::to_string(place));
    expect_refused({{file + "5 4", size, "cycle"}});
}

TEST(Edges, PlacesACycle) {
    std::istringstream in("x y\na b\n\nb c\nc a\na b\n");
    try {
        static_cast<void>(Reader(in, "f").next());
        FAIL();
    } catch (const CycleError& error) {
        EXPECT_STREQ(error.what(), "f:5: the relations form a cycle: a < b < c < a");
        EXPECT_EQ(error.cycle().size(), 3U);
    }
}

TEST(Edges, ReadsRandomNumericListsOrAsks) {
    std::mt19937 random(1);
    int asked = 0;
    for (int round = 0; round < 1000; ++round) {
        std::vector<int> labels{0, 1, 2, 3, 4, 5, 6};
        std::ranges::shuffle(labels, random);
        std::string file;
        for (unsigned rows = 3 + random() % 6; rows > 0; --rows) {
            const unsigned upper = 1 + random() % 6;
            file += std::to_string(labels[random() % upper]) + " " + std::to_string(labels[upper]) + "\n";
        }
        const std::string found = outcome(file);
        const bool asks = found.find("--header yes") != std::string::npos;
        asked += asks ? 1 : 0;
        if (!asks) {
            EXPECT_EQ(found, outcome(file, {.format = Format::edges, .header = Header::absent})) << file;
        }
    }
    EXPECT_THAT(asked, testing::AllOf(testing::Gt(0), testing::Lt(30)));
}

TEST(Matrix, ReadsEverySpelling) {
    expect_all("0<1 0<2", {"0 1 1\n0 0 0\n0 0 0\n", "1,1,1\n0,1,0\n0,0,1", "3\n0 1 1\n0 0 0\n0 0 0",
                           "3 3\n0 1 1\n0 0 0\n0 0 0", "A title\n0;1,0;1,0\n0;0;0\n0;0;0", "[0 1 1]\n[0 0 0]\n[0 0 0]",
                           "0.0e+00 1.000e+00 1.\n0.0 0 0\n0 0 -0.0", "FALSE TRUE True\nF F F\nfalse 0 0",
                           "[[0, 1, 1],\n [0, 0, 0],\n [0, 0, 0]]", "0,1,2\n0,1,1\n0,0,0\n0,0,0",
                           ",0,1,2\n0,0,1,1\n1,0,0,0\n2,0,0,0"});
    expect_all("a<b a<c",
               {",a,b,c\na,0,1,1\nb,0,0,0\nc,0,0,0", "a b c\na 0 1 1\nb 0 0 0\nc 0 0 0", "a b c\n0 1 1\n0 0 0\n0 0 0",
                "a 0 1 1\nb 0 0 0\nc 0 0 0", "Plan\n\nname;a;b;c\na;1;1;1\nb;0;1;0\nc;0;0;1",
                "\ta\tb\tc\na\t\t1\t1\nb\t\t\t\nc\t\t\t", ",c,a,b\na,1,0,1\nb,0,0,0\nc,0,0,0",
                ",a,b,c\n1,0,1,1\n2,0,0,0\n3,0,0,0", "\"\",\"V1\",\"V2\",\"V3\"\n\"a\",0,1,1\n\"b\",0,0,0\n\"c\",0,0,0",
                "  [,1] [,2] [,3]\na 0 1 1\nb 0 0 0\nc 0 0 0"});
    expect_all("a b", {",a,b\na,0,0\nb,0,0"});
    expect_all("0<1 0<2", {"011\n000\n000"}, {.format = Format::matrix});
}

TEST(Matrix, ReadsMoreRowsThanItSamples) {
    constexpr std::size_t size = 300;
    std::string file;
    for (std::size_t row = 0; row < size; ++row) {
        for (std::size_t column = 0; column < size; ++column) file += column == row + 1 ? "1 " : "0 ";
        file += '\n';
    }
    std::istringstream in(file);
    const std::optional<Reading> reading = Reader(in, "f").next();
    EXPECT_EQ(reading->format, Format::matrix);
    EXPECT_EQ(reading->poset.size(), size);
    EXPECT_EQ(reading->relations, size - 1);
    expect_refused({{file.substr(0, file.size() - 2 * size - 1), 299, "not square"}});
}

TEST(Matrix, IsNeverTakenForEdgesWhenFaulty) {
    expect_refused({{"0 1 1\n0 0 0", 2, "not square"},
                    {"0 1 1\n0 0 0\n0 0 0\n0 0 0", 4, "not square"},
                    {"0 1 1\n0 0\n0 0 0", 2, "2 entries"},
                    {"0 1 1\n0 0 2\n0 0 0", 2, "'2' in column 3"},
                    {"0 2 0\n0 0 3\n0 0 0", 1, "'2' in column 2"},
                    {",a,b,c\na,0,5,1\nb,0,0,0\nc,0,0,0", 2, "'5'"},
                    {",a,b,c\na,about 0,1,1\nb,0,0,0\nc,0,0,0", 2, "'about 0'"},
                    {",a,b,c\na,0,1,1\nb,0,0,0", 3, "not square"},
                    {",x,y,z\na,0,1,1\nb,0,0,0\nc,0,0,0", 1, "different names"},
                    {"a 0 1 1\na 0 0 0\nc 0 0 0", 2, "two rows"},
                    {"0 1 0\n1 0 0\n0 0 0", 2, "undirected"}});
}

TEST(Matrix, AsksOnlyIfTheEdgeListDiffers) {
    expect_refused({{"0 0\n0 0", 1, "--format matrix"}, {"1 0\n0 0", 1, "--format"}, {"011\n000\n001", 1, "--format"}});
    expect_all("0<1", {"0 1\n0 0", "1 1\n0 1"});
    expect_all("0 1", {"1 0\n0 1"});
    expect_all("0 1", {"0 0\n0 0"}, {.format = Format::matrix});
    expect_all("0", {"0 0\n0 0"}, {.format = Format::edges});

    expect_refused({{"a 0 1\nb 0 1", 1, "--format"}});
}

TEST(Ambiguity, EqualCountsSettleItOnlyForCounting) {
    expect_refused({{"1 0", 1, "--header"}});
    expect_all("1<0", {"1 0"}, {.count_only = true});
    expect_refused({{"2 0", 1, "--header"}}, {.count_only = true});
}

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

TEST(Text, DecodesEveryEncodingAndLineEnd) {
    const std::vector<std::string> files{"é €\n€ z\n",
                                         "\xEF\xBB\xBFé €\r\n€ z",
                                         "é\u00A0€\r€\u200B z\r\x1A",
                                         "\xE9 \x80\r\n\x80 z\r\n",
                                         "\xE9 \x80\n€ z",
                                         utf16(u"\uFEFFé €\r\n€ z\r\n", false),
                                         utf16(u"\uFEFFé €\n€ z", true),
                                         utf16(u"é €\n€ z", false),
                                         utf16(u"é €\n€ z", true)};
    expect_all("é<€ €<z", files);
    for (const std::string& file : files) {
        Drip drip(file);
        std::istream in(&drip);
        EXPECT_EQ(outcome(in), "é<€ €<z");
    }
    expect_all("a<😀", {utf16(u"\uFEFFa 😀", false)});
    expect_refused({{"a b\r\nb c\r\nc\0d"s, 3, "not text"},
                    {utf16(u"\uFEFFa b", false) + "x", 1, "not text"},
                    {"\x1F\x8B\x08\0"s, 1, "gzip"},
                    {"PK\x03\x04", 1, "workbook"}});
}

TEST(Text, AnEmptyFileIsTheEmptyPosetButAMissingOneIsNot) {
    expect_all("", {"", "\n# nothing\n", "from,to\n"});
    std::istringstream failed;
    failed.setstate(std::ios::failbit);
    EXPECT_EQ(outcome(failed), "error f: cannot be read");
}

TEST(Fuzzing, InputsThatOnceCrashed) {
    const std::string no_letters = std::string(50, '^') + "_a";
    expect_all(no_letters + "<b b<c", {no_letters + " b\nb c"});
}

TEST(Limits, RefuseLongLinesAndLabels) {
    expect_refused({{"a b\n" + std::string((16 << 20) + 1, 'x'), 2, "limit of 16 MiB"},
                    {"a " + std::string(70'000, 'x'), 1, "limit of 65536 bytes"}});
}

TEST(Limits, HoldWhileReading) {
    std::string file;
    for (int element = 0; element < 30'000; ++element) file += std::to_string(element) + "\n";
    std::stop_source stop;
    stop.request_stop();
    EXPECT_THAT(outcome(file, {}, {.memory_limit = 1 << 19}), HasSubstr("memory limit"));
    EXPECT_THAT(outcome(file, {}, {.time_limit = Seconds(1e-9)}), HasSubstr("time limit"));
    EXPECT_THAT(outcome(file, {}, {.stop = stop.get_token()}), HasSubstr("stopped"));
}

}  // namespace
}  // namespace linexact
