#include "io/ambiguity.hpp"

#include "io/text/labels.hpp"
#include "poset/covers.hpp"
#include "poset/from_poset.hpp"

#include <linexact/errors.hpp>

namespace linexact::io {
namespace {

std::optional<Reading> attempt(const Way& way) {
    try {
        return way();
    } catch (const InputError&) {
        return std::nullopt;
    }
}

/// By their labels, and whatever relations are only implied.
bool is_same_order(const Poset& poset, const Poset& other, Text& text) {
    if (poset.size() != other.size()) return false;
    const Renumbered order = to_dag(poset, text.context());
    Labels vertex_labels(text.memory());
    for (const Vertex element : order.original) {
        text.step();
        vertex_labels.add(poset.label(element));
    }
    const Renumbered other_order = to_dag(other, text.context());
    std::vector<Vertex> image;
    for (const Vertex element : other_order.original) {
        text.step();
        const std::optional<Id> vertex = vertex_labels.find(other.label(element));
        if (!vertex) return false;
        image.push_back(*vertex);
    }
    std::vector<Arc> arcs = other_order.dag.arcs();
    for (Arc& arc : arcs) {
        arc = {image[arc.first], image[arc.second]};
        if (arc.first >= arc.second) return false;
    }
    return covers(Dag(poset.size(), arcs), text.context()) == covers(order.dag, text.context());
}

}  // namespace

Reading choose(const Way& first, const Way& second, const std::string& question, const ReadOptions& options,
               Text& text) {
    std::optional<Reading> one = attempt(first);
    std::optional<Reading> other = attempt(second);
    if (!one) return other ? std::move(*other) : first();
    if (other && !is_same_order(one->poset, other->poset, text) &&
        !(options.either_will_do && options.either_will_do(one->poset, other->poset))) {
        throw InputError(question);
    }
    return std::move(*one);
}

}  // namespace linexact::io
