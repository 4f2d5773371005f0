// The polynomial of every state, modulo some primes.
#pragma once

#include "engines/split/graph.hpp"
#include "engines/split/moduli.hpp"
#include "engines/split/schedule.hpp"

namespace linexact::split {

/// Where each page's polynomials go in one array, counted in coefficients.
struct Layout {
    /// One word, as there are many. A polynomial of 2^24 coefficients would need 2^23 primes.
    struct Spot {
        std::size_t offset : 40;
        std::size_t length : 24;
    };
    Buffer<Spot> spots;
    std::size_t coefficients = 0;
    std::size_t longest = 0;
};

/// Every page keeps its place.
[[nodiscard]] Layout lasting_layout(const Graph& graph, Context& context);
/// A page's place is used again after the last level that needs it. That serves a pass in either direction.
[[nodiscard]] Layout reusing_layout(const Graph& graph, Context& context,
                                    const std::function<Vertex(Ref page)>& length_of);

/// One of the polynomials that a move multiplies.
struct Operand {
    const Residue* residues;
    Vertex length;
    bool ends_move;

    operator Polynomial() const { return {residues, length}; }
};

class Values {
public:
    Values(const Layout& layout, std::size_t width, Context& context)
        : spots_(layout.spots.data()), width_(width), residues_(context.memory(), layout.coefficients * width) {}

    /// For a last pass with fewer primes.
    void narrow_to(std::size_t width) { width_ = width; }

    [[nodiscard]] bool fits_in_cache() const { return residues_.size() * sizeof(Residue) < (1 << 20); }
    [[nodiscard]] Polynomial of(Ref ref) const { return {&residues_[start(ref)], spot(ref).length}; }
    /// Writes an operand for each ref, and returns their end.
    Operand* find(std::span<const Ref> refs, Operand* out) const {
        for (const Ref ref : refs)
            *out++ = {&residues_[start(ref)], static_cast<Vertex>(spot(ref).length), (ref & more_follow) == 0};
        return out;
    }
    /// A state's value at t = 0, which is its last coefficient.
    [[nodiscard]] const Residue* at_zero(Ref ref) const { return of(ref).residues + (spot(ref).length - 1) * width_; }
    [[nodiscard]] Residue* room_of(Ref ref) { return &residues_[start(ref)]; }

private:
    [[nodiscard]] const Layout::Spot& spot(Ref ref) const { return spots_[(ref & ~more_follow) / page_states]; }
    [[nodiscard]] std::size_t start(Ref ref) const {
        return (spot(ref).offset + ref % page_states * spot(ref).length) * width_;
    }

    const Layout::Spot* spots_;
    std::size_t width_;
    Buffer<Residue> residues_;
};

/// One thread's room for multiplying polynomials whose product has at most `longest` coefficients.
class Multiplier {
public:
    Multiplier(std::size_t longest, std::size_t width, Context& context)
        : sum_(context.memory(), longest * width), product_(context.memory(), longest * width) {}

    /// The result lasts until the next call, in which it may be a factor.
    template <class Kernel>
    [[nodiscard]] Polynomial multiply(const Kernel& kernel, Polynomial a, Polynomial b) {
        kernel.add_product(sum_.data(), a, b);
        kernel.reduce(product_.data(), sum_.data(), a.length + b.length - 1);
        return {product_.data(), a.length + b.length - 1};
    }

    /// Adds the product of the move that starts here, and returns the start of the next.
    template <class Kernel>
    const Operand* add_move(const Kernel& kernel, const Operand* operand, Word* sum) {
        Polynomial others = *operand;
        if (operand++->ends_move) {
            kernel.add(sum, others);
            return operand;
        }
        // The longest factor waits until the end, so that it is passed over only once.
        Polynomial longest = *operand;
        if (others.length > longest.length) std::swap(others, longest);
        while (!operand++->ends_move) {
            Polynomial next = *operand;
            if (next.length > longest.length) std::swap(next, longest);
            others = multiply(kernel, others, next);
        }
        kernel.add_product(sum, others, longest);
        return operand;
    }

private:
    Buffer<Word> sum_;
    Buffer<Residue> product_;
};

/// Reports a fraction that runs from one end of `progress` to the other.
void evaluate(const Graph& graph, const Schedule& schedule, const Factors& factors, const Moduli& moduli,
              Values& values, std::pair<double, double> progress, Context& context);

/// The count of a poset of this size modulo one of the primes, from its evaluated roots.
[[nodiscard]] Word count_modulo(const Graph& graph, const Factors& factors, const Values& values, const Moduli& moduli,
                                std::size_t lane, std::size_t size);

}  // namespace linexact::split
