// The elements in which the ideals of one level differ. Each has a column of bits; all other elements are in every
// ideal of the level or in none, which keeps the cost of a long narrow poset independent of its length.
#pragma once

#include "arithmetic/bits.hpp"
#include "poset/dag.hpp"

#include <algorithm>
#include <array>

namespace linexact::ideals {

using Column = std::uint32_t;
inline constexpr Column no_column = no_vertex;

/// Up adds an element to an ideal; down removes one.
enum Way : unsigned { up, down };
[[nodiscard]] constexpr Way opposite(Way way) { return way == up ? down : up; }

class Frame {
public:
    [[nodiscard]] Column size() const { return static_cast<Column>(elements_.size()); }
    /// They rise with the column.
    [[nodiscard]] Vertex element(Column column) const { return elements_[column]; }
    [[nodiscard]] Column column_of(Vertex element) const {
        const auto found = std::ranges::lower_bound(elements_, element);
        return found != elements_.end() && *found == element ? found - elements_.begin() : no_column;
    }
    /// The columns that can bar a move: the element's lower covers for up, and its upper covers for down.
    [[nodiscard]] std::span<const Column> guards(Column column, Way way) const {
        return {guards_.data() + starts_[2 * column + way], guards_.data() + starts_[2 * column + way + 1]};
    }
    /// The same element's column in the next level that way, or no_column.
    [[nodiscard]] Column beyond(Column column, Way way) const { return beyond_[way][column]; }
    [[nodiscard]] std::size_t bytes() const {
        return sizeof(Frame) + 5 * elements_.capacity() * sizeof(Column) + guards_.capacity() * sizeof(Column);
    }

private:
    friend class Framer;
    std::vector<Vertex> elements_;
    std::vector<std::uint32_t> starts_;
    std::vector<Column> guards_;
    std::array<std::vector<Column>, 2> beyond_;
};

/// Makes the frames in turn. An element gets its column once all its lowers have been added to some ideal, and loses
/// it when every ideal holds it.
class Framer {
public:
    Framer(const Dag& covers, Frame& first);

    /// `addable` tells for each column of `frame` whether some ideal of its level can take that element.
    void advance(Frame& frame, std::span<const std::uint8_t> addable, Frame& next);

    /// Whether some ideal so far holds the element. If it has no column, all ideals of the level then do.
    [[nodiscard]] bool was_held(Vertex element) const { return waiting_for_[element] == no_vertex; }
    /// Two rows of bits: the elements that were held, and those with a column in the latest frame.
    [[nodiscard]] std::vector<Word> save() const;
    void restore(std::span<const Word> saved, Frame& frame);

private:
    void link(Frame& frame);

    const Dag& covers_;
    /// The lowers that no ideal has held yet; no_vertex once the element itself has been held.
    std::vector<Vertex> waiting_for_;
    std::vector<Column> column_of_;
    std::vector<Vertex> newcomers_;
};

}  // namespace linexact::ideals
