#pragma once

#include "arithmetic/bits.hpp"
#include "poset/dag.hpp"
#include "runtime/buffer.hpp"
#include "runtime/context.hpp"

namespace linexact {

/// Every comparison of an order, as bit rows. Takes size^2 / 4 bytes, so build it for a piece and only if needed.
class Closure {
public:
    Closure(const Dag& dag, Context& context);

    /// Strictly above, and strictly below.
    [[nodiscard]] std::span<const Word> above(Vertex vertex) const { return {&above_[vertex * words_], words_}; }
    [[nodiscard]] std::span<const Word> below(Vertex vertex) const { return {&below_[vertex * words_], words_}; }
    [[nodiscard]] bool less(Vertex a, Vertex b) const { return has_bit(above(a), b); }

private:
    std::size_t words_;
    Buffer<Word> above_;
    Buffer<Word> below_;
};

}  // namespace linexact
