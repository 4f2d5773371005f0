#include "arithmetic/exact.hpp"
#include "arithmetic/factored.hpp"
#include "arithmetic/random.hpp"
#include "arithmetic/residues.hpp"

#include <linexact/errors.hpp>

#include <gtest/gtest.h>

namespace linexact::test {
namespace {

TEST(Integer, GoesToTextAndBack) {
    const std::string text = "-1234567890123456789012345678901234567890";
    EXPECT_EQ(Integer(text).to_string(), text);
    EXPECT_EQ(factorial(25), Integer("15511210043330985984000000"));
    EXPECT_THROW(Integer("12x"), InputError);
}

TEST(Integer, KeepsTheSignOfAMachineNumber) {
    EXPECT_EQ(Integer(-5).to_string(), "-5");
    EXPECT_EQ(Integer(~std::uint64_t{0}).to_string(), "18446744073709551615");
    EXPECT_EQ(Integer(7) * -1 + 7, 0);
}

TEST(Factored, CancelsToTheBinomial) {
    Context context;
    EXPECT_EQ(Factored().value(context), 1);
    for (const std::size_t size : {2, 9, 64, 3001}) {
        Factored product;
        product.multiply_by_factorial(size, 1);
        product.multiply_by_factorial(size / 3, -1);
        product.multiply_by_factorial(size - size / 3, -1);
        product.multiply_by(6, 2);
        EXPECT_EQ(product.value(context), binomial(size, size / 3) * 36);
    }
}

TEST(Residues, GiveTheIntegerBack) {
    const Integer value = factorial(300) + 1;
    for (const unsigned prime_bits : {26, 31, 59}) {
        const std::vector<std::uint64_t> primes = primes_for(bit_length(value), prime_bits);
        std::vector<std::uint64_t> residues;
        for (const std::uint64_t prime : primes) residues.push_back(fmpz_fdiv_ui(value.get(), prime));
        EXPECT_EQ(reconstruct(residues, primes), value);
    }
}

TEST(Random, FillsAnAwkwardRangeEvenly) {
    for (const Integer& third :
         {Integer(1), Integer(std::uint64_t{1} << 62), Integer(std::uint64_t{1} << 63), factorial(40)}) {
        std::array<int, 3> thirds{};
        for (std::uint64_t stream = 0; stream < 9000; ++stream) {
            const Integer value = Random(7, stream).below(third * 3);
            ASSERT_LT(value, third * 3);
            ++thirds[value < third ? 0 : value < third * 2 ? 1 : 2];
        }
        for (const int times : thirds) EXPECT_NEAR(times, 3000, 200);
    }
}

}  // namespace
}  // namespace linexact::test
