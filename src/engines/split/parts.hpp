#pragma once

#include "engines/split/shape.hpp"

namespace linexact::split {

/// Finds the connected parts of any up-set, one at a time. Splitter is the fast way to do it for all moves at once.
template <std::size_t N>
class PartFinder {
public:
    PartFinder(const Shape& shape, Context& context) : shape_(shape), pacer_(context), links_(shape.size() + 1) {}

    /// Prepares for the parts of this up-set.
    void look_at(const Row<N>& set) {
        std::size_t count = 0;
        shape_.for_each_inner_minimal(set, [&](Vertex element) { links_[count++] = shape_.up<N>(element); });
        for (Vertex source = shape_.non_sources(); source < shape_.size(); ++source) {
            links_[count] = shape_.up<N>(source);
            count += set.holds(links_[count]) ? 1 : 0;
        }
        link_count_ = count;
        pacer_.step(shape_.size() * set.size());
    }

    [[nodiscard]] Row<N> part_with(Vertex element) {
        Row<N> part(shape_.up<N>(element), shape_.words());
        for (bool grown = true; grown;) {
            const Row<N> before = part;
            for (std::size_t link = 0; link < link_count_; ++link) part.add_if(part.meets(links_[link]), links_[link]);
            grown = !part.equals(before.data());
            pacer_.step(link_count_ * part.size());
        }
        return part;
    }

    /// All that is not a sink on its own.
    [[nodiscard]] Row<N> linked() const {
        Row<N> all(shape_.words());
        for (std::size_t link = 0; link < link_count_; ++link) all.add(links_[link]);
        return all;
    }

    [[nodiscard]] __attribute__((noinline)) bool is_connected(Row<N> set) {
        look_at(set);
        return part_with(set.first()).equals(set.data());
    }

    template <class Visit>
    void for_each_part(Row<N> set, const Visit& visit) {
        for (look_at(set); set.any();) {
            const Row<N> part = part_with(set.first());
            visit(part);
            set.drop(part.data());
        }
    }

private:
    const Shape& shape_;
    Pacer pacer_;
    std::vector<const Word*> links_;
    std::size_t link_count_ = 0;
};

}  // namespace linexact::split
