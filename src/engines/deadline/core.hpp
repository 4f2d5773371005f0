// An order, seen as a largest antichain between a lower and an upper core.
#pragma once

#include "engines/engine.hpp"
#include "poset/dilworth.hpp"

namespace linexact::deadline {

enum class Side : std::uint8_t { lower, member, upper };

struct Core {
    Core(const Dag& covers, Dilworth partition);

    const Dag* dag;
    std::vector<Side> side;
    std::vector<Vertex> members;
    /// The uppers that cover a member, rising. No other can be the first above one.
    std::vector<Vertex> deadlines;
    /// A vertex's place in `members` or `deadlines`, or no_vertex.
    std::vector<Vertex> index;
    /// A partition of the core.
    std::vector<std::vector<Vertex>> chains;
    std::size_t upper_size = 0;
};

/// Sizes guessed in one pass over the graph, good to an order of magnitude or two.
struct Guess {
    double jobs = 1;
    double ideals = 1;
    /// The states of one job: a pattern or a bundle of them.
    double states = 1;
};

[[nodiscard]] Guess guess_sizes(const Core& core);

/// Around the highest or the lowest largest antichain, whichever looks cheaper. Its upper core is at most half of
/// the core if that of any largest antichain is.
[[nodiscard]] Core choose_core(const Dag& covers, Context& context);

}  // namespace linexact::deadline
