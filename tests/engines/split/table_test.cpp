#include "engines/split/split.hpp"
#include "support/checks.hpp"
#include "support/posets.hpp"
#include "support/reference.hpp"

#include <linexact/errors.hpp>

#include <gtest/gtest.h>

#include <cmath>

namespace linexact::test {
namespace {

TEST(SplitTable, AnswersForAllSmallPosets) {
    for (Vertex size = 0; size <= 5; ++size)
        for_each_poset(size, [](const Dag& dag) { expect_table(split::tabulate, dag); });
}

TEST(SplitTable, AnswersForRandomPosets) {
    Random random(1);
    for (Vertex round = 0; round < 15; ++round) {
        expect_table(split::tabulate, random_order(8 + round % 7, 0.1 + 0.3 * random.unit(), random));
        expect_table(split::tabulate, random_bipartite(4 + round % 3, 4 + round % 4, 0.35, random));
        expect_table(split::tabulate, random_tree(7 + round % 8, random));
    }
    expect_table(split::tabulate, side_by_side(fence(7), side_by_side(antichain(2), box({2, 3}))));
}

TEST(SplitTable, AnswersAcrossWordBoundaries) {
    Random random(2);
    for (const Vertex size : word_boundaries) expect_table(split::tabulate, random_banded(size + 2, 4, 0.3, random));
}

TEST(SplitTableSlow, AnswersWithWideRowsAndThreads) {
    Random random(3);
    expect_table(split::tabulate, random_banded(270, 3, 0.3, random));
    expect_table(split::tabulate, box({3, 4, 4}));
}

TEST(SplitTable, DrawsUniformly) {
    Random random(4);
    // The last has a move that leaves three parts, each with a live source.
    std::vector<Dag> dags{fence(7), dual(fence(7)), side_by_side(fence(3), fence(3)),
                          order_of(8, {{0, 1}, {1, 2}, {1, 3}, {1, 4}, {5, 2}, {6, 3}, {7, 4}})};
    for (Vertex round = 0; round < 4; ++round) dags.push_back(random_order(7, 0.35, random));
    Context context;
    for (const Dag& dag : dags) {
        const std::unique_ptr<Table> table = split::tabulate(dag, context);
        EXPECT_TRUE(looks_uniform(dag, [&] { return table->draw(random, context); })) << describe(dag);
    }
}

TEST(SplitTable, DrawsFollowTheRanksWhenCountsNeedSeveralPrimes) {
    constexpr int draws = 2000;
    Random random(5);
    const Dag dag = random_order(36, 0.08, random);
    Context context;
    const std::unique_ptr<Table> table = split::tabulate(dag, context);
    ASSERT_GT(bit_length(table->count()), 62);
    std::vector<std::vector<int>> seen(dag.size(), std::vector<int>(dag.size()));
    for (int round = 0; round < draws; ++round) {
        const std::vector<Vertex> drawn = table->draw(random, context);
        ASSERT_TRUE(is_extension(dag, drawn));
        for (Vertex position = 0; position < dag.size(); ++position) ++seen[drawn[position]][position];
    }
    const Matrix ranks = table->ranks(context);
    for (Vertex vertex = 0; vertex < dag.size(); ++vertex) {
        double gap = 0;
        for (Vertex position = 0; position < dag.size(); ++position) {
            gap += fmpz_get_d(ranks[vertex][position].get()) / fmpz_get_d(table->count().get());
            gap -= static_cast<double>(seen[vertex][position]) / draws;
            // By the Dvoretzky-Kiefer-Wolfowitz inequality, a uniform sampler fails once in 10^5 runs.
            ASSERT_LT(std::abs(gap), std::sqrt(8.0 / draws)) << vertex << " at " << position;
        }
    }
}

TEST(SplitTable, ObeysLimits) {
    Random random(6);
    const auto count = [](const Dag& dag, Context& context) { return split::tabulate(dag, context)->count(); };
    expect_obeys_limits(count, random_bipartite(45, 45, 0.2, random));

    Context context;
    const std::unique_ptr<Table> table = split::tabulate(box({3, 3, 4}), context);
    Context hurried({.time_limit = Seconds(1e-9)});
    EXPECT_THROW(static_cast<void>(table->ranks(hurried)), LimitError);
}

TEST(SplitTable, ForecastsMoreMemoryThanACount) {
    Context context;
    const Dag dag = box({4, 4, 4});
    EXPECT_GT(split::forecast_table(dag, 1e-3, context).bytes, split::forecast(dag, 1e-3, context).bytes);
}

}  // namespace
}  // namespace linexact::test
