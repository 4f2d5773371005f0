#include "engines/split/moduli.hpp"

#include "arithmetic/prime_lanes.hpp"

#include <flint/ulong_extras.h>

namespace linexact::split {

Moduli::Moduli(std::span<const std::uint64_t> chosen, std::size_t largest, VectorPath vector_path, Context& context)
    : path(vector_path),
      width((chosen.size() + group_on(path) - 1) / group_on(path) * group_on(path)),
      primes(chosen.begin(), chosen.end()),
      inverses(context.memory(), (largest + 2) * width) {
    primes.resize(width, primes.back());
    Pacer pacer(context);
    for (std::size_t lane = 0; lane < width; ++lane) {
        const auto prime = static_cast<Residue>(primes[lane]);
        Residue inverse = 0;
        invert_odd(inverse, prime);
        negated_inverses.push_back(Residue{0} - inverse);

        const Word r_squared = (Word{0} - prime) % prime;
        inverse_r_squared.push_back(n_invmod(r_squared, prime));
        inverses[width + lane] = static_cast<Residue>(r_squared);
        for (Residue number = 2; number <= largest; ++number) {
            const Word of_remainder = inverses[prime % number * width + lane];
            inverses[number * width + lane] = static_cast<Residue>((prime - prime / number) * of_remainder % prime);
        }
        pacer.step(4 * largest);
    }
}

}  // namespace linexact::split
