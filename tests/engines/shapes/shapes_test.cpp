#include "engines/shapes/shapes.hpp"

#include "engines/ideals/ideals.hpp"
#include "support/checks.hpp"
#include "support/posets.hpp"
#include "support/reference.hpp"
#include "support/structured.hpp"

#include <gtest/gtest.h>

#include <cmath>

namespace linexact::test {
namespace {

bool is_recognised(const Dag& dag) {
    Context context;
    return std::isfinite(shapes::forecast(dag, 0, context).seconds);
}

TEST(Shapes, RecognisesAndCountsRandomShapesUnderAnyLabels) {
    Random random(1);
    Context context;
    for (Vertex round = 0; round < 200; ++round) {
        const Dag dag = random_connected_shape(1 + round % 7, 1 + round % 3, random);
        ASSERT_TRUE(is_recognised(dag) && is_recognised(dual(dag))) << describe(dag);
        expect_count(shapes::count, dag, ideals::count(dag, context));
    }
}

TEST(Shapes, CountsAcrossWordBoundaries) {
    for (const Vertex size : word_boundaries) {
        for (const Vertex missing : {0, 1, 5}) {
            const Dag dag = skew_shape({size + missing - 33, 20, 13}, {missing});
            expect_count(shapes::count, dag, reference_count(dag));
        }
    }
}

TEST(Shapes, ManyPrimesAgreeWithTheIdeals) {
    Context context;
    const Dag dag = skew_shape({400, 399, 20}, {9, 2});
    expect_count(shapes::count, dag, ideals::count(dag, context));
}

TEST(Shapes, WhateverItRecognisesItCountsRight) {
    Context context;
    std::size_t accepted = 0;
    std::size_t declined = 0;
    const auto check = [&](const Dag& dag) {
        ++(is_recognised(dag) ? accepted : declined);
        if (!is_recognised(dag)) return;
        EXPECT_EQ(shapes::count(dag, context), ideals::count(dag, context)) << describe(dag);
    };
    for (Vertex size = 0; size <= 6; ++size) for_each_poset(size, check);
    accepted = declined = 0;
    Random random(2);
    for (Vertex round = 0; round < 600; ++round)
        check(near_miss(random_connected_shape(2 + round % 4, 2, random), random));
    EXPECT_GT(accepted, 10);
    EXPECT_GT(declined, 300);
}

}  // namespace
}  // namespace linexact::test
