#include "support/scratch_folder.hpp"

#include <linexact/linexact.h>

#include <gmock/gmock.h>

#include <array>
#include <fstream>
#include <memory>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class CApi : public testing::Test {
protected:
    ~CApi() override {
        linexact_numbers_free(numbers_);
        linexact_poset_free(poset_);
        linexact_context_free(context_);
    }

    linexact_status make(size_t size, const std::vector<size_t>& pairs, const char* const* labels = nullptr) {
        linexact_poset_free(poset_);
        return linexact_poset_new(context_, size, pairs.data(), pairs.size() / 2, labels, &poset_);
    }
    void make_n() { ASSERT_EQ(make(4, {0, 2, 1, 2, 1, 3}), LINEXACT_OK); }
    /// An antichain of 60 has 2^60 ideals.
    void make_hopeless() {
        ASSERT_EQ(make(60, {}), LINEXACT_OK);
        ASSERT_EQ(linexact_set_algorithm(context_, "ideals"), LINEXACT_OK);
    }
    linexact_status ask(decltype(linexact_count) question) {
        linexact_numbers_free(numbers_);
        return question(context_, poset_, &numbers_);
    }
    [[nodiscard]] std::vector<long> numbers() const {
        std::vector<long> values;
        for (size_t index = 0; index < linexact_numbers_size(numbers_); ++index) {
            values.push_back(fmpz_get_si(linexact_numbers_fmpz(numbers_, index)));
        }
        return values;
    }
    [[nodiscard]] std::vector<unsigned char> digits() const {
        std::vector<unsigned char> bytes(linexact_numbers_digits(numbers_, 0, nullptr, 0));
        linexact_numbers_digits(numbers_, 0, bytes.data(), bytes.size());
        return bytes;
    }

    linexact_context* context_ = linexact_context_new();
    linexact_poset* poset_ = nullptr;
    linexact_numbers* numbers_ = nullptr;
};

TEST_F(CApi, CountsWithAndWithoutAContext) {
    make_n();
    EXPECT_EQ(linexact_last_statistics(context_), nullptr);
    ASSERT_EQ(linexact_count(nullptr, poset_, &numbers_), LINEXACT_OK);
    EXPECT_THAT(numbers(), ElementsAre(5));
    EXPECT_EQ(linexact_numbers_fmpz(numbers_, 1), nullptr);

    ASSERT_EQ(linexact_set_algorithm(context_, "ideals"), LINEXACT_OK);
    ASSERT_EQ(linexact_set_direction(context_, "down"), LINEXACT_OK);
    ASSERT_EQ(ask(linexact_count), LINEXACT_OK);
    EXPECT_THAT(numbers(), ElementsAre(5));
    EXPECT_STREQ(linexact_last_statistics(context_)->engine, "ideals");
    EXPECT_STREQ(linexact_last_statistics(context_)->direction, "down");
}

TEST_F(CApi, GivesDigitsOfSmallAndLargeNumbers) {
    make(6, {});
    ASSERT_EQ(ask(linexact_count), LINEXACT_OK);
    EXPECT_THAT(digits(), ElementsAre(0xd0, 0x02));
    make(21, {});
    ASSERT_EQ(ask(linexact_count), LINEXACT_OK);
    EXPECT_THAT(digits(), ElementsAre(0, 0, 0xc4, 0xb8, 0x36, 0x7d, 0x07, 0xc5, 0x02));
    unsigned char too_small = 7;
    EXPECT_EQ(linexact_numbers_digits(numbers_, 0, &too_small, 1), 9);
    EXPECT_EQ(too_small, 7);
}

TEST_F(CApi, AnswersQueries) {
    make_n();
    ASSERT_EQ(linexact_precedence_of(context_, poset_, 0, 1, &numbers_), LINEXACT_OK);
    EXPECT_THAT(numbers(), ElementsAre(2));
    ASSERT_EQ(ask(linexact_ranks), LINEXACT_OK);
    EXPECT_EQ(numbers(), (std::vector<long>{5, 2, 2, 1, 0, 3, 2, 0, 0, 0, 0, 2, 3, 0, 1, 2, 2}));
    ASSERT_EQ(ask(linexact_precedence), LINEXACT_OK);
    EXPECT_EQ(numbers(), (std::vector<long>{5, 0, 2, 5, 4, 3, 0, 5, 5, 0, 0, 0, 2, 1, 0, 3, 0}));
    const char* text = nullptr;
    ASSERT_EQ(linexact_explain(context_, poset_, &text), LINEXACT_OK);
    EXPECT_THAT(text, HasSubstr("4 elements"));
}

TEST_F(CApi, Samples) {
    using Order = std::array<size_t, 4>;
    make_n();
    linexact_sampler* sampler = nullptr;
    ASSERT_EQ(linexact_sampler_new(context_, poset_, &sampler), LINEXACT_OK);
    std::vector<size_t> all(400);
    Order last{};
    EXPECT_EQ(linexact_sampler_draw(context_, sampler, 100, 3, 0, all.data()), LINEXACT_OK);
    EXPECT_EQ(linexact_sampler_draw(context_, sampler, 1, 3, 99, last.data()), LINEXACT_OK);
    linexact_sampler_free(sampler);
    std::set<Order> seen;
    for (size_t at = 0; at < all.size(); at += 4) seen.insert({all[at], all[at + 1], all[at + 2], all[at + 3]});
    EXPECT_EQ(seen, (std::set<Order>{{0, 1, 2, 3}, {0, 1, 3, 2}, {1, 0, 2, 3}, {1, 0, 3, 2}, {1, 3, 0, 2}}));
    EXPECT_TRUE(std::equal(last.begin(), last.end(), all.end() - 4));
}

TEST_F(CApi, ReportsBadInput) {
    const std::array<const char*, 3> labels{"a", "b", "c"};
    EXPECT_EQ(make(3, {0, 1, 1, 2, 2, 1}, labels.data()), LINEXACT_CYCLE);
    EXPECT_EQ(poset_, nullptr);
    EXPECT_THAT(linexact_message(context_), HasSubstr("b < c < b"));
    size_t length = 0;
    const size_t* cycle = linexact_cycle(context_, &length);
    EXPECT_THAT(std::vector(cycle, cycle + length), ElementsAre(1, 2));

    EXPECT_EQ(make(2, {0, 2}), LINEXACT_BAD_INPUT);
    EXPECT_EQ(make(SIZE_MAX, {}), LINEXACT_BAD_INPUT);
    EXPECT_EQ(ask(linexact_count), LINEXACT_BAD_INPUT);
    EXPECT_EQ(linexact_set_threads(nullptr, 1), LINEXACT_BAD_INPUT);
    EXPECT_EQ(linexact_set_algorithm(context_, "guess"), LINEXACT_BAD_INPUT);
    EXPECT_THAT(linexact_message(context_), HasSubstr("guess"));
    make_n();
    EXPECT_STREQ(linexact_message(context_), "");
    EXPECT_EQ(linexact_count(context_, poset_, nullptr), LINEXACT_BAD_INPUT);
    EXPECT_EQ(linexact_precedence_of(context_, poset_, 0, 4, &numbers_), LINEXACT_BAD_INPUT);
}

TEST_F(CApi, TellsTheLimitsApart) {
    make_hopeless();
    linexact_set_memory_limit(context_, 1 << 20);
    EXPECT_EQ(ask(linexact_count), LINEXACT_MEMORY_LIMIT);
    linexact_set_memory_limit(context_, 0);
    linexact_set_time_limit(context_, 1e-9);
    EXPECT_EQ(ask(linexact_count), LINEXACT_TIME_LIMIT);
    linexact_set_time_limit(context_, 0);
    linexact_request_stop(context_);
    EXPECT_EQ(ask(linexact_count), LINEXACT_STOPPED);
    EXPECT_EQ(numbers_, nullptr);
}

TEST_F(CApi, CallbackStopsACountAndNoExceptionEscapes) {
    make_hopeless();
    double elapsed = 0;
    const auto stop = [](const linexact_progress* progress, void* data) {
        *static_cast<double*>(data) = progress->elapsed;
        return 1;
    };
    linexact_set_progress(context_, stop, &elapsed);
    EXPECT_EQ(ask(linexact_count), LINEXACT_STOPPED);
    EXPECT_GT(elapsed, 0);

    const auto fail = [](const linexact_progress*, void*) -> int { throw std::logic_error("from the callback"); };
    linexact_set_progress(context_, fail, nullptr);
    EXPECT_EQ(ask(linexact_count), LINEXACT_FAILED);
    EXPECT_STREQ(linexact_message(context_), "from the callback");
}

TEST_F(CApi, ReadsFiles) {
    const linexact::test::ScratchFolder folder;
    const std::string path = folder.path() + "/poset";
    linexact_reader* reader = nullptr;
    EXPECT_EQ(linexact_reader_new(context_, path.c_str(), nullptr, nullptr, nullptr, 0, &reader), LINEXACT_BAD_INPUT);
    EXPECT_THAT(linexact_message(context_), HasSubstr(path));

    std::ofstream(path) << "a title\nroot;left\nroot;right\n";
    ASSERT_EQ(linexact_reader_new(context_, path.c_str(), "edges", "no", "semicolon", 1, &reader), LINEXACT_OK);
    EXPECT_EQ(linexact_reader_next(context_, reader, &poset_), LINEXACT_OK);
    linexact_poset* after_the_end = poset_;
    EXPECT_EQ(linexact_reader_next(context_, reader, &after_the_end), LINEXACT_OK);
    EXPECT_EQ(after_the_end, nullptr);
    linexact_reader_free(reader);

    std::array<size_t, 4> pairs{};
    EXPECT_EQ(linexact_poset_relations(poset_, pairs.data(), 2), 2);
    EXPECT_THAT(pairs, ElementsAre(0, 1, 0, 2));
    std::string label(linexact_poset_label(poset_, 2, nullptr, 0), ' ');
    linexact_poset_label(poset_, 2, label.data(), label.size());
    EXPECT_EQ(label, "right");
}

TEST_F(CApi, ReadsWithinItsLimits) {
    const linexact::test::ScratchFolder folder;
    const std::string path = folder.path() + "/chain";
    std::ofstream file(path);
    for (int element = 0; element < 50'000; ++element) file << 'v' << element << " v" << element + 1 << '\n';
    file.close();
    const auto read = [&] {
        linexact_reader* reader = nullptr;
        linexact_status status = linexact_reader_new(context_, path.c_str(), nullptr, nullptr, nullptr, 0, &reader);
        if (status == LINEXACT_OK) status = linexact_reader_next(context_, reader, &poset_);
        linexact_reader_free(reader);
        return status;
    };
    linexact_set_memory_limit(context_, 1 << 20);
    EXPECT_EQ(read(), LINEXACT_MEMORY_LIMIT);
    linexact_set_memory_limit(context_, 0);
    linexact_request_stop(context_);
    EXPECT_EQ(read(), LINEXACT_STOPPED);
}

}  // namespace
