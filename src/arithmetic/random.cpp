#include "arithmetic/random.hpp"

#include "arithmetic/exact.hpp"
#include "arithmetic/hash.hpp"

#include <vector>

namespace linexact {

Random::Random(std::uint64_t seed, std::uint64_t stream) {
    // A Feistel walk: different (seed, stream) pairs give different states, and every word depends on both.
    for (std::uint64_t& word : state_) {
        seed ^= scramble(stream += golden_ratio);
        word = stream ^= scramble(seed += golden_ratio);
    }
}

Integer Random::below(const Integer& bound) {
    const std::size_t bits = bit_length(bound);
    if (bits <= 64) return below(fmpz_get_ui(bound.get()));
    std::vector<mp_limb_t> limbs((bits + 63) / 64);
    Integer value;
    do {
        for (mp_limb_t& limb : limbs) limb = word();
        limbs.back() >>= limbs.size() * 64 - bits;
        fmpz_set_ui_array(value.get(), limbs.data(), static_cast<slong>(limbs.size()));
    } while (value >= bound);
    return value;
}

}  // namespace linexact
