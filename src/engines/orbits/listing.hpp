#pragma once

#include "engines/orbits/symmetry.hpp"
#include "runtime/buffer.hpp"

namespace linexact::orbits {

/// All the maps of a group, the identity first. Only small posets are searched for symmetry, so 16 bits suffice.
class Listing {
public:
    Listing(const Symmetry& symmetry, Vertex size, Context& context);

    [[nodiscard]] std::uint32_t order() const { return order_; }
    [[nodiscard]] Vertex target(std::size_t map, Vertex element) const { return targets_[map * size_ + element]; }

private:
    /// Each coset of the group so far sends the link's point to its own place.
    void add_cosets(const Symmetry::Link& link, const std::vector<Permutation>& generators);

    Vertex size_;
    Pacer pacer_;
    std::uint32_t order_ = 1;
    Buffer<std::uint16_t> targets_;
};

}  // namespace linexact::orbits
