// Making posets from arrays, and looking into them.

#include "c_api/handles.hpp"

#include <algorithm>

using linexact::c_api::create;
using linexact::c_api::guarded;
using linexact::c_api::required;

linexact_status linexact_poset_new(linexact_context* context, size_t size, const size_t* pairs, size_t relations,
                                   const char* const* labels, linexact_poset** poset) {
    return create(context, poset, [&] {
        if (relations != 0) required(pairs, "the array of pairs");
        std::vector<linexact::Relation> list(relations);
        for (size_t i = 0; i < relations; ++i) list[i] = {pairs[2 * i], pairs[2 * i + 1]};
        std::vector<std::string> names;
        for (size_t i = 0; labels != nullptr && i < size; ++i) names.emplace_back(required(labels[i], "a label"));
        return new linexact_poset{linexact::Poset(size, list, std::move(names))};
    });
}

void linexact_poset_free(linexact_poset* poset) { delete poset; }

size_t linexact_poset_size(const linexact_poset* poset) { return poset != nullptr ? poset->poset.size() : 0; }

size_t linexact_poset_relations(const linexact_poset* poset, size_t* pairs, size_t capacity) {
    if (poset == nullptr) return 0;
    const linexact::Poset::Graph& graph = poset->poset.graph();
    const size_t relations = boost::num_edges(graph);
    if (pairs == nullptr || relations > capacity) return relations;
    for (size_t lower = 0; lower < poset->poset.size(); ++lower) {
        for (const size_t upper : boost::make_iterator_range(boost::adjacent_vertices(lower, graph))) {
            *pairs++ = lower;
            *pairs++ = upper;
        }
    }
    return relations;
}

size_t linexact_poset_label(const linexact_poset* poset, size_t element, char* label, size_t capacity) {
    if (element >= linexact_poset_size(poset)) return 0;
    std::string text;
    guarded(nullptr, [&] { text = poset->poset.label(element); });
    if (label != nullptr && text.size() <= capacity) std::ranges::copy(text, label);
    return text.size();
}
