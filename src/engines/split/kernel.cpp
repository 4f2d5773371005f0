#include "engines/split/kernel.hpp"

namespace linexact::split {

void AnyKernel::add(Word* sum, Polynomial term) const {
    with_kernel(moduli_, pacer_, [=](const auto& kernel) { kernel.add(sum, term); });
}

void AnyKernel::add_product(Word* sum, Polynomial a, Polynomial b) const {
    with_kernel(moduli_, pacer_, [=](const auto& kernel) { kernel.add_product(sum, a, b); });
}

void AnyKernel::reduce(Residue* out, Word* sum, std::size_t length) const {
    with_kernel(moduli_, pacer_, [=](const auto& kernel) { kernel.reduce(out, sum, length); });
}

void AnyKernel::integrate_from_zero(Residue* out, Word* sum, std::size_t length, std::size_t level) const {
    with_kernel(moduli_, pacer_, [=](const auto& kernel) { kernel.template integrate<true>(out, sum, length, level); });
}

}  // namespace linexact::split
