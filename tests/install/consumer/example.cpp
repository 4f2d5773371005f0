#include <linexact/boost_graph.hpp>

#include <boost/graph/adjacency_list.hpp>

#include <iostream>

int main() try {
    boost::adjacency_list<> graph(4);
    add_edge(0, 2, graph);
    add_edge(1, 2, graph);
    add_edge(1, 3, graph);
    std::cout << linexact::count_linear_extensions(graph) << '\n';

    // The library's exception must be recognised on this side of the shared library.
    add_edge(2, 0, graph);
    std::cout << linexact::count_linear_extensions(graph) << '\n';
} catch (const std::exception& error) {
    std::cout << error.what() << '\n';
}
