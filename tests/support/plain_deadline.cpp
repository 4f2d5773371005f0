#include "support/plain_deadline.hpp"

#include <boost/container_hash/hash.hpp>

#include <algorithm>
#include <unordered_map>

namespace linexact::test {
namespace {

using deadline::Core;
using deadline::Side;

/// Two entries for each core element: whether it is placed, and how many members with that deadline wait. The last
/// entry is for the members with no deadline.
using State = std::vector<Vertex>;
using Level = std::unordered_map<State, Integer, boost::hash<State>>;

class PlainDp {
public:
    PlainDp(const Core& core, const deadline::Pattern& pattern)
        : core_(core), pattern_(pattern), place_(core.dag->size()), lowers_(core.dag->size()) {
        for (Vertex vertex = 0; vertex < core.dag->size(); ++vertex) {
            if (core.side[vertex] == Side::member) continue;
            place_[vertex] = 2 * elements_.size();
            elements_.push_back(vertex);
        }
        for (const auto& [lower, upper] : arcs_under(core, pattern)) lowers_[upper].push_back(lower);
    }

    Integer count(std::uint64_t& states) const {
        State start(2 * elements_.size() + 1);
        release(core_.members, start);
        Level level{{start, 1}};
        for (Vertex placed = 0; placed < core_.dag->size(); ++placed) {
            Level next;
            for (const auto& [state, ways] : level) advance(state, ways, next);
            states += level.size();
            level = std::move(next);
        }
        ++states;
        return level.size() == 1 ? level.begin()->second : 0;
    }

private:
    [[nodiscard]] bool is_ready(Vertex vertex, const State& state) const {
        return std::ranges::all_of(lowers_[vertex], [&](Vertex lower) {
            return core_.side[lower] == Side::member ? is_ready(lower, state) : state[place_[lower]] != 0;
        });
    }

    void release(std::span<const Vertex> candidates, State& state) const {
        for (const Vertex vertex : candidates) {
            if (core_.side[vertex] != Side::member || !is_ready(vertex, state)) continue;
            const Vertex deadline = pattern_[core_.index[vertex]];
            ++(deadline == no_vertex ? state.back() : state[place_[deadline] + 1]);
        }
    }

    void advance(const State& state, const Integer& ways, Level& next) const {
        State moved = state;
        const auto place_member = [&](Vertex& waiting) {
            if (waiting == 0) return;
            const Vertex choices = waiting--;
            fmpz_addmul_ui(next[moved].get(), ways.get(), choices);
            ++waiting;
        };
        place_member(moved.back());
        for (const Vertex vertex : elements_) {
            const std::size_t place = place_[vertex];
            place_member(moved[place + 1]);
            if (state[place] != 0 || state[place + 1] != 0 || !is_ready(vertex, state)) continue;
            moved[place] = 1;
            release(core_.dag->uppers(vertex), moved);
            next[moved] += ways;
            moved = state;
        }
    }

    const Core& core_;
    const deadline::Pattern& pattern_;
    std::vector<Vertex> elements_;
    std::vector<std::size_t> place_;
    std::vector<std::vector<Vertex>> lowers_;
};

}  // namespace

Integer plain_pattern_count(const Core& core, const deadline::Pattern& pattern, std::uint64_t& states) {
    return PlainDp(core, pattern).count(states);
}

Integer plain_deadline_count(const Dag& dag) {
    Context context;
    const Dag upside_down = dual(dag);
    Core core(dag, dilworth(dag, context));
    if (2 * core.upper_size > dag.size() - core.members.size())
        core = Core(upside_down, dilworth(upside_down, context));
    Integer total;
    std::uint64_t states = 0;
    decode_profiles(core, context, [&](const auto& pattern) { total += plain_pattern_count(core, pattern, states); });
    return total;
}

}  // namespace linexact::test
