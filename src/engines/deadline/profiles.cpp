#include "engines/deadline/profiles.hpp"

#include "poset/walks.hpp"

#include <optional>

namespace linexact::deadline {
namespace {

using Sets = std::vector<std::vector<Vertex>>;

/// Everything above each member.
Sets upper_sets(const Core& core) {
    Sets sets;
    for (const Vertex member : core.members) {
        std::vector<Vertex>& set = sets.emplace_back();
        const std::vector<bool> above = up_set(*core.dag, {&member, 1});
        for (Vertex vertex = member + 1; vertex < core.dag->size(); ++vertex) {
            if (above[vertex]) set.push_back(vertex);
        }
    }
    return sets;
}

/// profile[y] is the number of members whose deadline is y. An upper that is the deadline of all the open sets that
/// hold it gives itself away, and without a cycle there always is one.
std::optional<Pattern> decode(const Sets& sets, std::vector<std::size_t> profile) {
    Pattern pattern(sets.size(), no_vertex);
    std::vector<std::size_t> open;
    for (std::size_t member = 0; member < sets.size(); ++member) {
        if (!sets[member].empty()) open.push_back(member);
    }
    while (!open.empty()) {
        std::vector<std::size_t> holders(profile.size());
        for (const std::size_t member : open) {
            for (const Vertex upper : sets[member]) ++holders[upper];
        }
        for (const std::size_t member : open) {
            for (const Vertex upper : sets[member]) {
                if (profile[upper] != holders[upper]) continue;
                if (pattern[member] != no_vertex) return std::nullopt;
                pattern[member] = upper;
            }
        }
        if (std::erase_if(open, [&](std::size_t member) { return pattern[member] != no_vertex; }) == 0) return {};
    }
    return pattern;
}

/// Steps through the ways to spread the profile's total over `places`, starting with all of it on the first.
bool next_composition(const std::vector<Vertex>& places, std::vector<std::size_t>& profile) {
    for (std::size_t index = 0; index + 1 < places.size(); ++index) {
        if (profile[places[index]] == 0) continue;
        ++profile[places[index + 1]];
        profile[places.front()] = std::exchange(profile[places[index]], 0) - 1;
        return true;
    }
    return false;
}

}  // namespace

std::vector<Arc> arcs_under(const Core& core, const Pattern& pattern) {
    std::vector<Arc> arcs = core.dag->arcs();
    for (std::size_t member = 0; member < pattern.size(); ++member) {
        for (const Vertex upper : core.dag->uppers(core.members[member])) {
            if (upper != pattern[member]) arcs.emplace_back(pattern[member], upper);
        }
    }
    return arcs;
}

void decode_profiles(const Core& core, Context& context, const std::function<void(const Pattern&)>& visit) {
    const Vertex size = core.dag->size();
    const Sets sets = upper_sets(core);
    std::vector<Vertex> uppers;
    for (Vertex vertex = 0; vertex < size; ++vertex) {
        if (core.side[vertex] == Side::upper) uppers.push_back(vertex);
    }
    std::vector<std::size_t> profile(size);
    for (const auto& set : sets) {
        if (!set.empty()) ++profile[uppers.front()];
    }
    do {
        context.poll();
        const std::optional<Pattern> pattern = decode(sets, profile);
        if (pattern && topological_order(size, arcs_under(core, *pattern), context).size() == size) visit(*pattern);
    } while (next_composition(uppers, profile));
}

}  // namespace linexact::deadline
