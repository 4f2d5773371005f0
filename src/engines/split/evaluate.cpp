// Works out all polynomials, level by level from the bottom.
#include "engines/split/values.hpp"

#include <deque>

namespace linexact::split {
namespace {

/// Work is counted in additions of one residue. Below these amounts, waking a thread for a level costs more than it
/// saves; and likewise starting one for the whole graph.
constexpr double least_work_to_share = 1e5;
constexpr double least_work_for_threads = 4e6;

/// Enough to keep the multipliers busy while integrating.
constexpr Ref states_at_once(std::size_t width) { return width <= 8 ? 4 : 2; }

struct alignas(64) Bench {
    Bench(std::size_t longest, std::size_t width, Context& context)
        : sum(context.memory(), states_at_once(width) * longest * width), multiplier(longest, width, context) {}

    Buffer<Word> sum;
    Multiplier multiplier;
};

void write_factor(const Factor& factor, const Moduli& moduli, Residue* out, Pacer& pacer) {
    std::vector<Word> inverse_factorials(factor.degree + 1, 1);
    for (std::size_t lane = 0; lane < moduli.width; ++lane) {
        const Word prime = moduli.primes[lane];
        for (Vertex number = 2; number <= factor.degree; ++number) {
            inverse_factorials[number] = inverse_factorials[number - 1] * moduli.inverse(number, lane) % prime;
        }
        for (std::size_t index = 0; index < factor.counts.size(); ++index) {
            const std::size_t after = factor.first + index;
            const Word scale = inverse_factorials[after] * inverse_factorials[factor.degree - after] % prime;
            const fmpz* count = factor.counts[index].get();
            out[index * moduli.width + lane] = static_cast<Residue>(fmpz_fdiv_ui(count, prime) * scale % prime);
            pacer.step(fmpz_size(count));
        }
        pacer.step(factor.degree);
    }
}

template <class Kernel>
void evaluate_page(const Kernel& kernel, const Page& page, Ref first, std::size_t width, Values& values, Bench& bench) {
    constexpr std::size_t line = 64 / sizeof(Residue);
    const std::size_t stride = page.length * width;
    const Ref* refs = page.refs();
    const Ref* const last = refs + page.ref_count();
    // Parts come from memory while earlier ones are added, a few dozen cache lines ahead.
    const std::size_t lead = 4 + 24 * line / stride;
    const Ref* fetched = values.fits_in_cache() ? last : refs;
    const Ref batch = states_at_once(width);
    for (Ref place = 0; place < page.filled; place += batch) {
        const Ref states = std::min<Ref>(batch, page.filled - place);
        for (Ref state = 0; state < states; ++state) {
            for (const Ref* end = page.refs() + page.moves[place + state]; refs != end;) {
                for (; fetched != last && fetched < refs + lead; ++fetched) {
                    const Polynomial part = values.of(*fetched);
                    const std::size_t size = part.length * width;
                    for (std::size_t at = 0; at < size; at += line) __builtin_prefetch(part.residues + at, 0, 2);
                    __builtin_prefetch(part.residues + size - 1, 0, 2);
                }
                refs = bench.multiplier.add_move(kernel, values, refs, &bench.sum[state * stride]);
            }
        }
        if (page.is_product) {
            kernel.reduce(values.room_of(first + place), bench.sum.data(), states * page.length);
        } else {
            kernel.integrate(values.room_of(first + place), bench.sum.data(), page.length, page.level, states);
        }
    }
}

void evaluate_pages(const Graph& graph, std::span<const Ref> pages, const Moduli& moduli, Values& values, Bench& bench,
                    Context& context) {
    Pacer pacer(context);
    with_kernel(moduli, pacer, [&](const auto& kernel) {
        for (const Ref number : pages) {
            const Page& page = graph.pages[number];
            evaluate_page(kernel, page, number * page_states, moduli.width, values, bench);
            pacer.step(page.ref_count() * page.length);
        }
    });
}

}  // namespace

void evaluate(const Graph& graph, const Factors& factors, const Moduli& moduli, Values& values, double fraction_before,
              double fraction_after, Context& context) {
    Pacer pacer(context);
    for (Ref index = 0; index < factors.list.size(); ++index) {
        write_factor(factors.list[index], moduli, values.room_of(index * page_states), pacer);
    }

    std::size_t longest = 0;
    double all_work = 0;
    std::vector<double> work(graph.end_level());
    for (const Page& page : graph.pages) {
        if (page.moves == nullptr) continue;
        const auto page_work =
            static_cast<double>((page.ref_count() + 8 * page.filled) * (page.length * moduli.width + 64));
        longest = std::max<std::size_t>(longest, page.length);
        work[page.level] += page_work;
        all_work += page_work;
        pacer.step();
    }

    std::deque<Bench> benches;
    const std::size_t threads = all_work < least_work_for_threads ? 1 : context.threads();
    while (benches.size() < threads) benches.emplace_back(longest, moduli.width, context);
    double done = 0;
    for (Vertex level = 1; level < graph.end_level(); ++level) {
        const std::size_t sharers = work[level] < least_work_to_share ? 1 : threads;
        share_pages(graph.levels[level], sharers, context, [&](std::span<const Ref> pages, unsigned worker) {
            evaluate_pages(graph, pages, moduli, values, benches[worker], context);
        });
        done += work[level];
        context.set_fraction(fraction_before + (fraction_after - fraction_before) * done / all_work);
    }
}

Word count_modulo(const Graph& graph, const Factors& factors, const Values& values, const Moduli& moduli,
                  std::size_t lane, std::size_t size) {
    const Word prime = moduli.primes[lane];
    Word count = 1;
    for (std::size_t number = 2; number <= size; ++number) count = count * number % prime;
    for (const std::vector<Ref>* refs : {&graph.roots, &factors.constants}) {
        for (const Ref ref : *refs) count = count * values.at_zero(ref)[lane] % prime;
    }
    return count;
}

}  // namespace linexact::split
