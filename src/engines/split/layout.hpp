#pragma once

#include "engines/split/graph.hpp"

#include <functional>

namespace linexact::split {

/// Where each page's polynomials go in one array, counted in coefficients.
struct Layout {
    /// One word, as there are many. A polynomial of 2^24 coefficients would need 2^23 primes.
    struct Spot {
        std::size_t offset : 40;
        std::size_t length : 24;
    };
    Buffer<Spot> spots;
    std::size_t coefficients = 0;
    std::size_t longest = 0;
};

/// Every page keeps its place.
[[nodiscard]] Layout lasting_layout(const Graph& graph, Context& context);
/// A page's place is used again after the last level that needs it. That serves a pass in either direction.
[[nodiscard]] Layout reusing_layout(const Graph& graph, Context& context,
                                    const std::function<Vertex(Ref page)>& length_of);

}  // namespace linexact::split
