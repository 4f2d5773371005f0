#include "arithmetic/exact.hpp"

namespace linexact {

Integer factorial(std::size_t n) {
    Integer result;
    fmpz_fac_ui(result.get(), n);
    return result;
}

Integer binomial(std::size_t n, std::size_t k) {
    Integer result;
    fmpz_bin_uiui(result.get(), n, k);
    return result;
}

Integer exact_quotient(const Integer& dividend, const Integer& divisor) {
    Integer result;
    fmpz_divexact(result.get(), dividend.get(), divisor.get());
    return result;
}

}  // namespace linexact
