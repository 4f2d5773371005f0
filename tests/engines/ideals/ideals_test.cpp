#include "engines/ideals/ideals.hpp"

#include "support/checks.hpp"
#include "support/posets.hpp"
#include "support/reference.hpp"

#include <gtest/gtest.h>

namespace linexact::test {
namespace {

TEST(Ideals, CountsAnyPoset) { expect_counts_any_poset(ideals::count); }

TEST(Ideals, ObeysLimits) { expect_obeys_limits(ideals::count, box({5, 5, 6})); }

TEST(Ideals, CountsLevelsOfManyTiles) {
    expect_count(ideals::count, antichain(16), factorial(16));
    expect_count(ideals::count, box({4, 4, 4}), Integer("213896868423550025518356115338261531036549426"));
    Random random(3);
    for (int round = 0; round < 3; ++round) {
        const Dag dag = random_order(26, 0.1, random);
        expect_count(ideals::count, dag, reference_count(dag));
    }
}

TEST(Ideals, CountsWideValuesInManyColumns) {
    expect_count(ideals::count, side_by_side(chain(150), chain(200)), binomial(350, 150));
    expect_count(ideals::count, side_by_side(chain(60), side_by_side(chain(70), chain(80))),
                 binomial(210, 60) * binomial(150, 70));
    Random random(4);
    const Dag dag = random_banded(700, 7, 0.2, random);
    expect_count(ideals::count, dag, reference_count(dag));
}

TEST(Ideals, LongPosetsTakeLittleMemory) {
    Context context({.memory_limit = 1 << 20});
    EXPECT_EQ(ideals::count(side_by_side(chain(20000), chain(2)), context), binomial(20002, 2));
    EXPECT_EQ(context.states(), 20001 * 3);
}

}  // namespace
}  // namespace linexact::test
