#include "engines/split/split.hpp"

#include "arithmetic/exact.hpp"
#include "arithmetic/residues.hpp"
#include "cluster/collective.hpp"
#include "engines/split/values.hpp"
#include "poset/bound.hpp"

#include <algorithm>

namespace linexact::split {
namespace {

/// With more primes at a time, a level's polynomials leave the cache sooner and nothing more is saved.
constexpr std::size_t most_primes_at_once = 32;
constexpr std::size_t least_residues_for_blocks = 2 << 20;

bool is_positive(const Integer& value) { return fmpz_sgn(value.get()) > 0; }

std::vector<Load> loads_of(const Dag& centre, std::span<const Weight> weights) {
    std::vector<Load> loads;
    for (Vertex vertex = 0; vertex < weights.size(); ++vertex) {
        const Weight& weight = weights[vertex];
        const auto always_after = std::find_if(weight.rbegin(), weight.rend(), is_positive) - weight.rbegin();
        loads.push_back({static_cast<Vertex>(weight.size() - 1),
                         is_source(centre, vertex) ? 0 : static_cast<Vertex>(always_after)});
    }
    return loads;
}

/// The volume of what hangs, given the vertex's time. For a source, the integral of that from 0.
Factor factor_of(const Weight& weight, const Load& load, bool source) {
    Factor factor{{weight.rbegin() + load.always_after, weight.rend()}, load.always_after, load.hanging};
    while (!is_positive(factor.counts.back())) factor.counts.pop_back();
    if (source) {
        ++factor.degree;
        for (std::size_t after = factor.counts.size() - 1; after-- > 0;)
            factor.counts[after] += factor.counts[after + 1];
    }
    return factor;
}

Factors factors_of(const Shape& shape, std::span<const Weight> weights) {
    Factors factors;
    for (Vertex element = 0; element < shape.size(); ++element) {
        if (shape.load(element).hanging == 0) continue;
        const auto ref = static_cast<Ref>(factors.list.size() * page_states);
        factors.list.push_back(
            factor_of(weights[shape.vertex(element)], shape.load(element), element >= shape.non_sources()));
        if (factors.list.back().counts.size() == 1) {
            factors.constants.push_back(ref);
        } else {
            factors.of_element.resize(shape.size(), one);
            factors.of_element[element] = ref;
        }
    }
    return factors;
}

/// Whatever the time of its vertex, a weight's volume is at most its largest entry over m!.
std::size_t bits_bound(const Dag& centre, std::span<const Weight> weights, std::size_t total_size, Context& context) {
    const std::size_t bits = count_bits_bound(centre, context);
    if (total_size == centre.size()) return bits;
    Integer above = factorial(total_size);
    Integer below = factorial(centre.size());
    for (const Weight& weight : weights) {
        context.poll();
        above *= *std::max_element(weight.begin(), weight.end());
        below *= factorial(weight.size() - 1);
    }
    return bits + bit_length(above) + 1 - bit_length(below);
}

bool fits(const Layout& layout, std::size_t width, Context& context) {
    // The margin is for the tables and sums that go with the values.
    const std::size_t coefficients = layout.coefficients + layout.coefficients / 16 + 64 * layout.longest;
    return context.memory()->fits(static_cast<double>(coefficients * width * sizeof(Residue)));
}

/// Going by blocks pays when the values are far too many for the cache, and few could be dropped early anyway.
std::pair<Layout, Schedule> arrange(const Graph& graph, const Shape& shape, std::size_t primes, Context& context) {
    Layout reusing = reusing_layout(graph, context, [&](Ref page) { return graph.pages[page].length; });
    const std::size_t width = std::min(primes + Moduli::slack, most_primes_at_once);
    if (reusing.coefficients * width >= least_residues_for_blocks) {
        Layout lasting = lasting_layout(graph, context);
        if (2 * lasting.coefficients <= 3 * reusing.coefficients &&
            fits(lasting, std::max<std::size_t>(width, 8), context)) {
            return {std::move(lasting), by_blocks(graph, shape, context)};
        }
    }
    return {std::move(reusing), by_levels(graph, context)};
}

/// The fewest passes whose values fit in memory, with the primes spread evenly over them.
struct Passes {
    Passes(std::size_t primes, const Layout& layout, Context& context) : path(context.vector_path()) {
        if (!fits(layout, group_on(path), context)) path = VectorPath::portable;
        const std::size_t group = group_on(path);
        const std::size_t groups = (primes + group - 1) / group;
        for (std::size_t passes = (primes + most_primes_at_once - 1) / most_primes_at_once;; ++passes) {
            width = (groups + passes - 1) / passes * group;
            if (width == group || fits(layout, width, context)) break;
        }
    }

    VectorPath path;
    std::size_t width = 0;
};

std::vector<std::uint64_t> count_modulo_each(const Shape& shape, const Factors& factors,
                                             std::span<const std::uint64_t> primes, Context& context) {
    Graph graph = explore(shape, factors, context);
    const auto [layout, schedule] = arrange(graph, shape, primes.size(), context);
    graph.keys = {};
    const Passes passes(primes.size(), layout, context);
    const auto fraction = [&](std::size_t done) {
        return exploring_share + (1 - exploring_share) * static_cast<double>(done) / static_cast<double>(primes.size());
    };
    Values values(layout, passes.width, context);
    std::vector<std::uint64_t> residues;
    while (residues.size() < primes.size()) {
        const std::size_t first = residues.size();
        const std::size_t some = std::min(passes.width, primes.size() - first);
        const Moduli moduli(primes.subspan(first, some), shape.total_size(), passes.path, context);
        values.narrow_to(moduli.width);
        evaluate(graph, schedule, factors, moduli, values, {fraction(first), fraction(first + some)}, context);
        for (std::size_t lane = 0; lane < some; ++lane) {
            context.poll();
            residues.push_back(count_modulo(graph, factors, values, moduli, lane, shape.total_size()));
        }
    }
    return residues;
}

}  // namespace

Integer count(const Dag& centre, std::span<const Weight> weights, Context& context) {
    const Shape shape(centre, loads_of(centre, weights), context);
    const std::vector<std::uint64_t> primes =
        primes_for(bits_bound(centre, weights, shape.total_size(), context), prime_bits);
    const std::size_t rank = process_rank(context.cluster());
    const std::size_t processes = process_count(context.cluster());
    const std::span own(&primes[primes.size() * rank / processes],
                        primes.data() + primes.size() * (rank + 1) / processes);
    std::vector<std::uint64_t> residues;
    if (!own.empty()) residues = count_modulo_each(shape, factors_of(shape, weights), own, context);
    const std::vector<std::vector<std::uint64_t>> shares = gather_lists(context.cluster(), residues);
    residues.clear();
    for (const std::vector<std::uint64_t>& share : shares) residues.insert(residues.end(), share.begin(), share.end());
    return reconstruct(residues, primes);
}

Integer count(const Dag& covers, Context& context) { return count(covers, {}, context); }

}  // namespace linexact::split
