// Counts a file with the plain deadline DP of the tests, as the baseline for the engine.
#include "plan/oka.hpp"
#include "poset/covers.hpp"
#include "poset/from_poset.hpp"
#include "support/plain_deadline.hpp"

#include <linexact/read.hpp>

#include <fstream>
#include <iostream>

int main(int argc, char** argv) try {
    using namespace linexact;
    if (argc != 2) throw std::invalid_argument("usage: plain_deadline FILE");
    std::ifstream file(argv[1]);
    Context context;
    const Poset poset = Reader(file, argv[1], {Format::edges, Header::absent}).next().value().poset;
    const Dag dag = covers(to_dag(poset, context).dag, context);
    std::cout << test::plain_deadline_count(oka_rule(dag, context).direction == Direction::up ? dag : dual(dag))
              << '\n';
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
