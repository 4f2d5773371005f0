// Making posets, from arrays and from files, and looking into them.

#include "c_api/handles.hpp"
#include "runtime/names.hpp"

#include <linexact/read.hpp>

#include <algorithm>
#include <array>
#include <cerrno>
#include <fstream>
#include <system_error>

using linexact::c_api::create;
using linexact::c_api::guarded;
using linexact::c_api::required;

namespace {

std::ifstream open_file(const std::string& path) {
    std::ifstream file(path, std::ios::binary);
    file.peek();  // A folder opens, and fails only when read.
    if (!file.is_open() || file.bad()) throw linexact::InputError(path + ": " + std::generic_category().message(errno));
    return file;
}

linexact::ReadOptions read_options(const char* format, const char* header) {
    static constexpr std::array<std::string_view, 3> headers{"auto", "yes", "no"};
    linexact::ReadOptions options;
    if (format != nullptr) options.format = linexact::parse_format(format);
    if (header != nullptr) options.header = linexact::parse_name<linexact::Header>("header", headers, header);
    return options;
}

}  // namespace

struct linexact_reader {
    linexact_reader(const std::string& path, const linexact::ReadOptions& options)
        : file(open_file(path)), reader(file, path, options) {}

    std::ifstream file;
    linexact::Reader reader;
};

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

linexact_status linexact_reader_new(linexact_context* context, const char* path, const char* format, const char* header,
                                    linexact_reader** reader) {
    return create(context, reader,
                  [&] { return new linexact_reader(required(path, "the path"), read_options(format, header)); });
}

void linexact_reader_free(linexact_reader* reader) { delete reader; }

linexact_status linexact_reader_next(linexact_context* context, linexact_reader* reader, linexact_poset** poset) {
    return create(context, poset, [&] {
        std::optional<linexact::Reading> reading = required(reader, "the reader")->reader.next();
        return reading ? new linexact_poset{std::move(reading->poset)} : nullptr;
    });
}
