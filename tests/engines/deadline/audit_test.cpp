// The audit from Oka's paper, applied both to the plain version and to the engine.
#include "engines/deadline/boxes.hpp"
#include "engines/deadline/deadline.hpp"
#include "support/plain_deadline.hpp"
#include "support/posets.hpp"
#include "support/reference.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <set>

namespace linexact::deadline {
namespace {

using namespace test;

/// Bit u of a row says that u is above.
std::vector<Word> close_upwards(Vertex size, const std::vector<Arc>& arcs) {
    std::vector<Word> rows(size);
    Word* above = rows.data();
    for (const auto& [lower, upper] : arcs) above[lower] |= bit_of(upper);
    for (Vertex middle = 0; middle < size; ++middle) {
        for (Vertex lower = 0; lower < size; ++lower) above[lower] |= (above[lower] >> middle & 1) * above[middle];
    }
    return rows;
}

/// Tries every upper for every member in turn, and drops a choice as soon as it closes a cycle.
void choose_raw(const Core& core, const std::vector<Word>& sets, const std::vector<Word>& order, Pattern& chosen,
                std::set<Pattern>& acyclic) {
    if (chosen.size() == core.members.size()) return void(acyclic.insert(chosen));
    const Word set = sets[core.members[chosen.size()]];
    const auto choose = [&](Vertex first) {
        Word later = 0;
        for_each_bit(set, [&](Vertex other) { later |= other == first ? 0 : bit_of(other) | order[other]; });
        if (set != 0 && (later & bit_of(first)) != 0) return;
        std::vector<Word> extended = order;
        for (Vertex vertex = 0; set != 0 && vertex < order.size(); ++vertex) {
            if (vertex == first || (order[vertex] & bit_of(first)) != 0) extended[vertex] |= later;
        }
        chosen.push_back(first);
        choose_raw(core, sets, extended, chosen, acyclic);
        chosen.pop_back();
    };
    if (set == 0) choose(no_vertex);
    for_each_bit(set, choose);
}

std::multimap<Pattern, Bundle> search_to_leaves(const Core& core, Context& context) {
    std::multimap<Pattern, Bundle> leaves;
    Pacer pacer(context);
    for (std::vector<Bundle> stack{Bundle(core, context)}; !stack.empty();) {
        const Bundle bundle = stack.back();
        stack.pop_back();
        const std::vector<Bundle> branches = bundle.branches(pacer);
        stack.insert(stack.end(), branches.begin(), branches.end());
        if (!branches.empty()) continue;
        Pattern pattern(core.members.size(), no_vertex);
        for (Vertex member = 0; member < pattern.size(); ++member) {
            for_each_bit(bundle.deadlines_of(bundle.class_of(member)),
                         [&](Vertex deadline) { pattern[member] = core.deadlines[deadline]; });
        }
        leaves.emplace(pattern, bundle);
    }
    return leaves;
}

bool shares_a_deadline(Pattern pattern) {
    std::erase(pattern, no_vertex);
    return std::set(pattern.begin(), pattern.end()).size() < pattern.size();
}

class Audit : public testing::Test {
protected:
    void audit(const Dag& given) {
        const Core as_given(given, dilworth(given, context_));
        const std::size_t width = as_given.members.size();
        const std::size_t core_size = given.size() - width;
        const Dag dag = 2 * as_given.upper_size > core_size ? dual(given) : given;
        const Core core(dag, dilworth(dag, context_));
        ASSERT_LE(2 * core.upper_size, core_size) << describe(dag);
        const Integer bound = Integer(1 << core_size) * binomial(width + 2 * core.upper_size + 1, width);

        const Integer expected = reference_count(dag);
        if (dag.size() <= 6) {
            std::uint64_t extensions = 0;
            for_each_extension(dag, [&](const auto&) { ++extensions; });
            ASSERT_EQ(expected, extensions) << describe(dag);
        }
        const std::uint64_t before = context_.states();
        ASSERT_EQ(count(dag, context_), expected) << describe(dag);
        const Core chosen = choose_core(dag, context_);
        ASSERT_LE(2 * chosen.upper_size, core_size) << describe(dag);
        ASSERT_LE(Integer(context_.states() - before),
                  Integer(1 << core_size) * binomial(width + 2 * chosen.upper_size + 1, width))
            << describe(dag);
        audit_patterns(core, expected, bound);
    }

    void audit_patterns(const Core& core, const Integer& expected, const Integer& bound) {
        const Dag& dag = *core.dag;
        std::vector<Pattern> decoded;
        decode_profiles(core, context_, [&](const Pattern& pattern) { decoded.push_back(pattern); });
        std::ranges::sort(decoded);
        std::set<Pattern> raw;
        Pattern chosen;
        const std::vector<Word> order = close_upwards(dag.size(), dag.arcs());
        choose_raw(core, order, order, chosen, raw);
        ASSERT_EQ(decoded, std::vector(raw.begin(), raw.end())) << describe(dag);
        const auto leaves = search_to_leaves(core, context_);
        ASSERT_EQ(leaves.size(), decoded.size()) << describe(dag);

        const Lattice lattice(core, context_);
        BundleCounter counter(core, lattice, context_);
        const std::uint64_t before = context_.states();
        std::uint64_t plain_states = 0;
        Integer total;
        for (const Pattern& pattern : decoded) {
            const auto leaf = leaves.find(pattern);
            ASSERT_TRUE(leaf != leaves.end()) << describe(dag);
            const Integer part = reference_count(order_of(dag.size(), arcs_under(core, pattern)));
            const Job job{leaf->second};
            ASSERT_EQ(counter.count({&job, 1}, [] {}), part) << describe(dag);
            ASSERT_EQ(plain_pattern_count(core, pattern, plain_states), part) << describe(dag);
            total += part;
        }
        ASSERT_EQ(total, expected) << describe(dag);
        ASSERT_LE(context_.states() - before, plain_states) << describe(dag);
        ASSERT_LE(Integer(plain_states), bound) << describe(dag);

        ++posets_;
        with_several_patterns_ += decoded.size() > 1 ? 1 : 0;
        with_shared_deadline_ += std::ranges::any_of(decoded, shares_a_deadline) ? 1 : 0;
        most_patterns_ = std::max(most_patterns_, decoded.size());
        largest_upper_core_ = std::max(largest_upper_core_, core.upper_size);
    }

    void audit_all(Vertex size, std::size_t how_many) {
        posets_ = 0;
        for_each_poset(size, [&](const Dag& dag) { audit(dag); });
        EXPECT_EQ(posets_, how_many);
    }

    void audit_random(std::size_t how_many, std::uint64_t seed) {
        Random random(seed);
        for (std::size_t round = 0; round < how_many; ++round) {
            audit(random_order(7 + round % 4, 0.1 + 0.4 * random.unit(), random));
        }
        EXPECT_EQ(posets_, how_many);
        EXPECT_GT(with_several_patterns_, how_many / 50);
    }

    Context context_{{.threads = 1}};
    std::size_t posets_ = 0;
    std::size_t with_several_patterns_ = 0;
    std::size_t with_shared_deadline_ = 0;
    std::size_t most_patterns_ = 0;
    std::size_t largest_upper_core_ = 0;
};

/// Lowers under the whole antichain, and uppers that each have a member of their own and share others.
Dag aimed_poset(Random& random) {
    const auto between = [&](Vertex low, Vertex high) {
        return low + static_cast<Vertex>(random.below(high - low + 1));
    };
    while (true) {
        const Vertex uppers = between(2, 4);
        const Vertex lowers = between(uppers, uppers + 2);
        const Vertex members = between(std::max(5U, uppers + 2), 8);
        if (lowers + members + uppers > 16) continue;
        const double chance = 0.25 + 0.35 * random.unit();
        std::vector<Arc> arcs;
        for (Vertex member = 0; member < members; ++member) {
            for (Vertex lower = 0; lower < lowers; ++lower) arcs.emplace_back(lower, lowers + member);
            for (Vertex upper = 0; upper < uppers; ++upper) {
                if (member == upper || random.unit() < chance)
                    arcs.emplace_back(lowers + member, lowers + members + upper);
            }
        }
        return shuffled(Dag(lowers + members + uppers, arcs), random);
    }
}

TEST_F(Audit, EveryPosetOfUpToSixElements) {
    Vertex size = 0;
    for (const std::size_t how_many : {1, 2, 7, 40, 357, 4824}) audit_all(++size, how_many);
}

TEST_F(Audit, SlowEveryPosetOfSevenElements) { audit_all(7, 96428); }

TEST_F(Audit, RandomPosets) { audit_random(3000, 1); }

TEST_F(Audit, SlowRandomPosets) { audit_random(20000, 2); }

TEST_F(Audit, AimedPosetsWithManyPatterns) {
    Random random(3);
    for (int round = 0; round < 1750; ++round) audit(aimed_poset(random));
    EXPECT_EQ(posets_, 1750);
    EXPECT_GE(with_several_patterns_, 1750 * 70 / 100);
    EXPECT_GE(with_shared_deadline_, 1750 * 80 / 100);
    EXPECT_GE(most_patterns_, 10);
    EXPECT_EQ(largest_upper_core_, 4);
}

}  // namespace
}  // namespace linexact::deadline
