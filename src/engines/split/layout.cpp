#include "engines/split/layout.hpp"

namespace linexact::split {
namespace {

struct Extent {
    std::size_t begin;
    std::size_t end;
    Vertex last_use;
};

Layout empty_layout(const Graph& graph, Context& context) {
    Layout layout{Buffer<Layout::Spot>(context.memory(), graph.pages.size())};
    for (const Page& page : graph.pages) layout.longest = std::max<std::size_t>(layout.longest, page.length);
    return layout;
}

}  // namespace

Layout lasting_layout(const Graph& graph, Context& context) {
    Layout layout = empty_layout(graph, context);
    for (const std::vector<Ref>& pages : graph.levels) {
        context.poll();
        for (const Ref number : pages) {
            const Page& page = graph.pages[number];
            layout.spots[number] = {layout.coefficients, page.length};
            layout.coefficients += std::size_t{page.filled} * page.length;
        }
    }
    return layout;
}

Layout reusing_layout(const Graph& graph, Context& context, const std::function<Vertex(Ref)>& length_of) {
    Layout layout = empty_layout(graph, context);
    // Both in rising order. Neighbours that end together are one extent, so these stay short.
    std::vector<Extent> taken;
    std::vector<Extent> merged;
    const auto append = [&](const Extent& extent) {
        const bool joins =
            !merged.empty() && merged.back().end == extent.begin && merged.back().last_use == extent.last_use;
        if (!joins) merged.push_back(extent);
        merged.back().end = extent.end;
    };
    for (Vertex level = 0; level < graph.end_level(); ++level) {
        if (graph.levels[level].empty()) continue;
        context.poll();
        std::erase_if(taken, [&](const Extent& extent) { return extent.last_use < level; });
        merged.clear();
        auto next = taken.begin();
        std::size_t offset = 0;
        for (const Ref number : graph.levels[level]) {
            const Page& page = graph.pages[number];
            const std::size_t length = length_of(number);
            const std::size_t size = page.filled * length;
            for (; next != taken.end() && offset + size > next->begin; ++next) {
                append(*next);
                offset = next->end;
            }
            layout.spots[number] = {offset, length};
            append({offset, offset + size, page.last_use});
            offset += size;
        }
        std::for_each(next, taken.end(), append);
        layout.coefficients = std::max(layout.coefficients, offset);
        taken.swap(merged);
    }
    return layout;
}

}  // namespace linexact::split
