#include "engines/orbits/listing.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace linexact::orbits {

Listing::Listing(const Symmetry& symmetry, Vertex size, Context& context)
    : size_(size), pacer_(context), targets_(context.memory(), size) {
    std::iota(targets_.begin(), targets_.end(), 0);
    for (const Symmetry::Link& link : symmetry.chain) add_cosets(link, symmetry.generators);
}

void Listing::add_cosets(const Symmetry::Link& link, const std::vector<Permutation>& generators) {
    const std::size_t coset_cells = std::size_t{order_} * size_;
    targets_.resize(coset_cells * link.index);
    std::vector<bool> reached(size_);
    reached[link.point] = true;
    std::size_t cosets = 1;
    for (std::size_t known = 0; known < cosets; ++known) {
        for (const Permutation& generator : std::span(generators).first(link.generators)) {
            const Vertex place = generator[target(known * order_, link.point)];
            if (reached[place]) continue;
            reached[place] = true;
            if (cosets == link.index) throw std::logic_error("an orbit is larger than nauty said");
            for (std::size_t row = 0; row < coset_cells; row += size_) {
                const std::uint16_t* const from = &targets_[known * coset_cells + row];
                std::transform(from, from + size_, &targets_[cosets * coset_cells + row],
                               [&](Vertex element) { return generator[element]; });
                pacer_.step(size_);
            }
            ++cosets;
        }
    }
    if (cosets != link.index) throw std::logic_error("an orbit is smaller than nauty said");
    order_ *= link.index;
}

}  // namespace linexact::orbits
