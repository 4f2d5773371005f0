// Polynomials modulo several primes at once, a prime in each vector lane.
//
// A coefficient is `width` residues side by side, one for each prime. Sums are kept unreduced in 64-bit words, so
// adding costs one instruction; Montgomery's method (1985) reduces them once for each state.
#pragma once

#include "engines/split/lanes.hpp"
#include "runtime/buffer.hpp"
#include "runtime/context.hpp"

namespace linexact::split {

inline constexpr unsigned prime_bits = 31;

struct Polynomial {
    const Residue* residues = nullptr;
    std::size_t length = 0;
};

/// Narrower vectors are nearly as fast, so they win where they save a good share of padding.
[[nodiscard]] constexpr VectorPath path_for(std::size_t primes, VectorPath best) {
    return best == VectorPath::avx512 && primes <= 32 && (primes - 1) % 8 < 4 ? VectorPath::avx2 : best;
}

/// The constants for some primes, with R = 2^32.
struct Moduli {
    /// Repeats the last prime to fill the path's last vector. Numbers up to `largest` can be divided by.
    Moduli(std::span<const std::uint64_t> chosen, std::size_t largest, VectorPath vector_path, Context& context);

    /// The inverse of a number, for one prime.
    [[nodiscard]] Word inverse(std::size_t number, std::size_t lane) const {
        return inverses[number * width + lane] * inverse_r_squared[lane] % primes[lane];
    }

    VectorPath path;
    std::size_t width;
    std::vector<Word> primes;
    /// -1 / p modulo R.
    std::vector<Word> negated_inverses;
    std::vector<Word> inverse_r_squared;
    /// R^2 / k as coefficient k, for k >= 1.
    Buffer<Residue> inverses;
};

/// The operations on one vector path. A sum has a word for each residue; each stays under p R plus the plain
/// additions, of which there are far fewer than 2^30.
template <std::size_t Count>
class Kernel {
public:
    Kernel(const Moduli& moduli, Pacer& pacer) : moduli_(moduli), width_(moduli.width), pacer_(pacer) {}

    void add(Word* sum, Polynomial term) const {
        const std::size_t end = term.length * width_;
        for (std::size_t at = 0; at < end; at += Count) {
            (Vector::load(sum + at) + residues(term.residues + at)).store(sum + at);
        }
    }

    void add_product(Word* sum, Polynomial a, Polynomial b) const {
        if (a.length > b.length) std::swap(a, b);
        const std::size_t width = width_;
        for (std::size_t lane = 0; lane < width; lane += Count) {
            const Vector ceiling = Vector::load(&moduli_.primes[lane]).into_high_halves();
            for (std::size_t row = 0; row < a.length; ++row) {
                const Vector factor = residues(a.residues + row * width + lane);
                Word* shifted = sum + row * width;
                for (std::size_t at = lane; at < b.length * width; at += width) {
                    const Vector total = Vector::load(shifted + at) + multiply(factor, residues(b.residues + at));
                    wrap_around(total, ceiling).store(shifted + at);
                }
                pacer_.step(b.length);
            }
        }
    }

    /// Turns a sum into residues, and clears it.
    void reduce(Residue* out, Word* sum, std::size_t length) const {
        for (std::size_t lane = 0; lane < width_; lane += Count) {
            const Field field(moduli_, lane);
            const Vector r_squared = residues(&moduli_.inverses[width_ + lane]);
            for (std::size_t at = lane; at < length * width_; at += width_) {
                narrow(out + at, field.scaled(Vector::load(sum + at), r_squared));
                Vector().store(sum + at);
            }
        }
    }

    /// Solves (level + b) out[b] = sum[b] + (length - b) out[b - 1], and clears the sum. With coefficient b that of
    /// t^(length - 1 - b) (1 - t)^(level + b), this is the integral from t to 1. `Mirrored` counts b from the other
    /// end, which gives the integral from 0 to t.
    /// Several polynomials in a row go faster than one by one, as each step has to wait for the one before.
    template <bool Mirrored = false>
    void integrate(Residue* out, Word* sum, std::size_t length, std::size_t level, std::size_t polynomials = 1) const {
        const std::size_t width = width_;
        const std::size_t end = polynomials * length * width;
        for (std::size_t b = 0; b < length; ++b) {
            const Vector carry = Vector::all(length - b);
            for (std::size_t lane = 0; lane < width; lane += Count) {
                const Field field(moduli_, lane);
                const Vector inverse = residues(&moduli_.inverses[(level + b) * width + lane]);
                for (std::size_t at = (Mirrored ? length - 1 - b : b) * width + lane; at < end; at += length * width) {
                    Vector total = Vector::load(sum + at);
                    if (b != 0) total = total + multiply(residues(out + (Mirrored ? at + width : at - width)), carry);
                    narrow(out + at, field.scaled(total, inverse));
                    Vector().store(sum + at);
                }
            }
        }
    }

private:
    using Vector = Lanes<Count>;

    static Vector residues(const Residue* from) {
        Vector vector;
        widen(vector, from);
        return vector;
    }
    /// Takes the modulus, which lies within one half of the lane, off a value under twice that.
    static Vector wrap_around(const Vector& value, const Vector& modulus) {
        return least_halves(value, value - modulus);
    }

    struct Field {
        Field(const Moduli& moduli, std::size_t lane)
            : prime(Vector::load(&moduli.primes[lane])),
              negated_inverse(Vector::load(&moduli.negated_inverses[lane])) {}

        /// value / R, under 2 p for a value under p R.
        [[nodiscard]] Vector over_r(const Vector& value) const {
            return (value + multiply(multiply(value, negated_inverse), prime)).high_halves();
        }
        /// sum * factor / R^2, fully reduced.
        [[nodiscard]] Vector scaled(const Vector& sum, const Vector& factor) const {
            const Vector small = over_r(wrap_around(sum, prime.into_high_halves()));
            return wrap_around(over_r(multiply(small, factor)), prime);
        }

        Vector prime;
        Vector negated_inverse;
    };

    const Moduli& moduli_;
    std::size_t width_;
    Pacer& pacer_;
};

/// Calls job(kernel), compiled for the path of the moduli.
template <class Job>
void with_kernel(const Moduli& moduli, Pacer& pacer, const Job& job) {
    run_on(moduli.path, [&](auto on) { job(Kernel<lanes_on(decltype(on)::path)>(moduli, pacer)); });
}

/// The same operations, choosing the path call by call: for code that is not worth compiling for each.
class AnyKernel {
public:
    AnyKernel(const Moduli& moduli, Pacer& pacer) : moduli_(moduli), pacer_(pacer) {}

    void add(Word* sum, Polynomial term) const;
    void add_product(Word* sum, Polynomial a, Polynomial b) const;
    void reduce(Residue* out, Word* sum, std::size_t length) const;
    void integrate_from_zero(Residue* out, Word* sum, std::size_t length, std::size_t level) const;

private:
    const Moduli& moduli_;
    Pacer& pacer_;
};

}  // namespace linexact::split
