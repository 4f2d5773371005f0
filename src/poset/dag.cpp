#include "poset/dag.hpp"

#include "arithmetic/hash.hpp"
#include "runtime/context.hpp"

#include <algorithm>
#include <numeric>

namespace linexact {
namespace {

/// A counting sort. `for_each_pair` calls its argument with every (key, item), the same way both times.
template <class ForEachPair>
void group_by_key(std::size_t keys, const ForEachPair& for_each_pair, std::vector<std::size_t>& starts,
                  std::vector<Vertex>& items) {
    starts.assign(keys + 2, 0);
    for_each_pair([&](Vertex key, Vertex) { ++starts[key + 2]; });
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    items.resize(starts.back());
    for_each_pair([&](Vertex key, Vertex item) { items[starts[key + 1]++] = item; });
    starts.pop_back();
}

auto each_of(std::span<const Arc> arcs) {
    return [arcs](const auto& visit) {
        for (const auto& [lower, upper] : arcs) visit(lower, upper);
    };
}

}  // namespace

Dag::Lists Dag::Lists::transposed() const {
    const std::size_t size = starts.size() - 1;
    std::vector<Vertex> last_seen;
    const auto each_reversed = [&](const auto& visit) {
        last_seen.assign(size, no_vertex);
        for (Vertex from = 0; from < size; ++from) {
            for (const Vertex to : of(from)) {
                if (std::exchange(last_seen[to], from) != from) visit(to, from);
            }
        }
    };
    Lists result;
    group_by_key(size, each_reversed, result.starts, result.items);
    return result;
}

Dag::Dag(std::size_t size, std::span<const Arc> arcs) {
    group_by_key(size, each_of(arcs), uppers_.starts, uppers_.items);
    lowers_ = uppers_.transposed();
    uppers_ = lowers_.transposed();
}

std::vector<Arc> Dag::arcs() const {
    std::vector<Arc> arcs;
    arcs.reserve(arc_count());
    for (Vertex lower = 0; lower < size(); ++lower) {
        for (const Vertex upper : uppers(lower)) arcs.emplace_back(lower, upper);
    }
    return arcs;
}

std::vector<Vertex> topological_order(std::size_t size, std::span<const Arc> arcs, Context& context) {
    std::vector<std::size_t> starts;
    std::vector<Vertex> uppers;
    group_by_key(size, each_of(arcs), starts, uppers);
    context.poll();
    std::vector<std::size_t> waiting_for(size);
    for (const Vertex upper : uppers) ++waiting_for[upper];

    std::vector<Vertex> ready;
    for (auto vertex = static_cast<Vertex>(size); vertex-- > 0;) {
        if (waiting_for[vertex] == 0) ready.push_back(vertex);
    }
    std::vector<Vertex> extension;
    extension.reserve(size);
    Pacer pacer(context);
    while (!ready.empty()) {
        const Vertex vertex = extension.emplace_back(ready.back());
        ready.pop_back();
        pacer.step(1 + starts[vertex + 1] - starts[vertex]);
        for (std::size_t index = starts[vertex + 1]; index-- > starts[vertex];) {
            if (--waiting_for[uppers[index]] == 0) ready.push_back(uppers[index]);
        }
    }
    return extension;
}

Renumbered renumber(std::vector<Vertex> extension, std::span<const Arc> arcs) {
    std::vector<Vertex> place(extension.size());
    for (Vertex index = 0; index < extension.size(); ++index) place[extension[index]] = index;
    std::vector<Arc> renumbered;
    renumbered.reserve(arcs.size());
    for (const auto& [lower, upper] : arcs) renumbered.emplace_back(place[lower], place[upper]);
    return {Dag(place.size(), renumbered), std::move(extension)};
}

Dag dual(const Dag& dag) {
    std::vector<Arc> arcs = dag.arcs();
    for (Arc& arc : arcs) arc = {dag.size() - 1 - arc.second, dag.size() - 1 - arc.first};
    return {dag.size(), arcs};
}

Dag induced(const Dag& dag, std::span<const Vertex> vertices) {
    std::vector<Arc> arcs;
    for (Vertex index = 0; index < vertices.size(); ++index) {
        auto found = vertices.begin() + index;
        for (const Vertex upper : dag.uppers(vertices[index])) {
            found = std::lower_bound(found, vertices.end(), upper);
            if (found != vertices.end() && *found == upper) arcs.emplace_back(index, found - vertices.begin());
        }
    }
    return {vertices.size(), arcs};
}

std::uint64_t fingerprint(const Dag& dag) {
    std::uint64_t hash = scramble(dag.size());
    for (Vertex lower = 0; lower < dag.size(); ++lower) {
        for (const Vertex upper : dag.uppers(lower)) hash = scramble(hash ^ (std::uint64_t{lower} << 32 | upper));
    }
    return hash;
}

}  // namespace linexact
