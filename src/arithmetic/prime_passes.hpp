#pragma once

#include "arithmetic/prime_lanes.hpp"
#include "runtime/buffer.hpp"
#include "runtime/context.hpp"

#include <vector>

namespace linexact {

/// Enough primes for a count, dealt out to vectors. A computation runs once for each vector: a pass.
class PrimePasses {
public:
    PrimePasses(std::size_t count_bits, unsigned prime_bits, std::size_t last_factorial, Context& context);

    [[nodiscard]] const std::vector<std::uint64_t>& primes() const { return primes_; }
    [[nodiscard]] VectorPath path() const { return path_; }
    [[nodiscard]] std::size_t lanes() const { return lane_count(path_); }
    [[nodiscard]] std::size_t size() const { return (primes_.size() + lanes() - 1) / lanes(); }

    /// Vectors: the primes, then i! and 1 / i! as factors for each i from 0. Spare lanes have the modulus 0, and what
    /// they compute is never read.
    [[nodiscard]] const Residue* constants(std::size_t pass) const { return &constants_[pass * stride_]; }

private:
    std::vector<std::uint64_t> primes_;
    VectorPath path_;
    std::size_t stride_;
    Buffer<Residue> constants_;
};

}  // namespace linexact
