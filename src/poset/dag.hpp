// The form in which an order travels inside the library: flat arrays, with every arc going to a higher number.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace linexact {

class Context;

using Vertex = std::uint32_t;
/// (lower, upper)
using Arc = std::pair<Vertex, Vertex>;

inline constexpr Vertex no_vertex = ~Vertex{0};

class Dag {
public:
    Dag() = default;
    /// Every arc must have lower < upper. Repeats are dropped.
    Dag(std::size_t size, std::span<const Arc> arcs);

    [[nodiscard]] Vertex size() const noexcept { return static_cast<Vertex>(uppers_.starts.size() - 1); }
    [[nodiscard]] std::size_t arc_count() const noexcept { return uppers_.items.size(); }
    /// Both in rising order.
    [[nodiscard]] std::span<const Vertex> uppers(Vertex vertex) const noexcept { return uppers_.of(vertex); }
    [[nodiscard]] std::span<const Vertex> lowers(Vertex vertex) const noexcept { return lowers_.of(vertex); }
    [[nodiscard]] std::vector<Arc> arcs() const;
    [[nodiscard]] std::size_t bytes() const noexcept {
        return 2 * (size() * sizeof(std::size_t) + arc_count() * sizeof(Vertex));
    }

    bool operator==(const Dag& other) const = default;

private:
    struct Lists {
        std::vector<std::size_t> starts{0};
        std::vector<Vertex> items;

        [[nodiscard]] std::span<const Vertex> of(Vertex vertex) const noexcept {
            return {items.data() + starts[vertex], items.data() + starts[vertex + 1]};
        }
        /// The lists of the reversed arcs, sorted and without repeats.
        [[nodiscard]] Lists transposed() const;
        bool operator==(const Lists& other) const = default;
    };

    Lists uppers_;
    Lists lowers_;
};

/// A graph whose vertices were renumbered: vertex v was original[v].
struct Renumbered {
    Dag dag;
    std::vector<Vertex> original;
};

/// Each vertex after its lowers, for arcs that may go either way. Vertices that are near each other tend to stay near.
/// If the arcs form a cycle, some are missing.
[[nodiscard]] std::vector<Vertex> topological_order(std::size_t size, std::span<const Arc> arcs, Context& context);

/// Numbers the vertices in the order of `extension`, which lists them all, each after its lowers.
[[nodiscard]] Renumbered renumber(std::vector<Vertex> extension, std::span<const Arc> arcs);

/// The order upside down: vertex v becomes size() - 1 - v.
[[nodiscard]] Dag dual(const Dag& dag);

/// The arcs among `vertices`, which rise; vertices[i] becomes i. It keeps their order only if they are convex.
[[nodiscard]] Dag induced(const Dag& dag, std::span<const Vertex> vertices);

/// A hash of the numbered graph. Stored in checkpoints, so it must never change.
[[nodiscard]] std::uint64_t fingerprint(const Dag& dag);

}  // namespace linexact
