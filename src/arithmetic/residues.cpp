#include "arithmetic/residues.hpp"

#include "arithmetic/exact.hpp"

#include <flint/nmod.h>
#include <flint/ulong_extras.h>

#include <algorithm>

namespace linexact {

std::vector<std::uint64_t> primes_for(std::size_t bits, unsigned prime_bits) {
    std::vector<std::uint64_t> primes;
    // The product is at least leading * 2^dropped. Keeping all of it would take quadratic time.
    Integer leading = 1;
    std::size_t dropped = 0;
    for (std::uint64_t candidate = (std::uint64_t{1} << prime_bits) - 1; dropped + bit_length(leading) <= bits;
         candidate -= 2) {
        // Baillie-PSW is proved exact below 2^64, and unlike n_is_prime it builds no table of small primes.
        if (n_is_probabprime_BPSW(candidate) == 0) continue;
        primes.push_back(candidate);
        leading *= candidate;
        const std::size_t excess = bit_length(leading) - std::min<std::size_t>(bit_length(leading), 62);
        fmpz_fdiv_q_2exp(leading.get(), leading.get(), excess);
        dropped += excess;
    }
    return primes;
}

Factorials::Factorials(std::size_t last, std::uint64_t prime) : values(last + 1, 1), inverses(last + 1) {
    nmod_t modulus;
    nmod_init(&modulus, prime);
    for (std::size_t k = 2; k <= last; ++k) values[k] = nmod_mul(values[k - 1], k, modulus);
    inverses[last] = n_invmod(values[last], prime);
    for (std::size_t k = last; k > 0; --k) inverses[k - 1] = nmod_mul(inverses[k], k, modulus);
}

Integer reconstruct(std::span<const std::uint64_t> residues, std::span<const std::uint64_t> primes) {
    Integer value;
    Integer modulus = 1;
    for (std::size_t index = 0; index < primes.size(); ++index) {
        Integer next;
        fmpz_CRT_ui(next.get(), value.get(), modulus.get(), residues[index] % primes[index], primes[index], 0);
        value = std::move(next);
        modulus *= primes[index];
    }
    return value;
}

}  // namespace linexact
