#pragma once

#include <linexact/export.h>

// FLINT 3 declares its GMP conversions only when gmp.h comes first.
#include <gmp.h>

#include <flint/fmpz.h>

#include <compare>
#include <concepts>
#include <cstdint>
#include <iosfwd>
#include <string>
#include <utility>

namespace linexact {

/// A FLINT integer that frees itself. Pass get() to any fmpz function.
class LINEXACT_API Integer {
public:
    Integer() noexcept = default;
    template <std::integral Number>
    requires(sizeof(Number) <= sizeof(fmpz)) Integer(Number value) {
        if constexpr (std::is_signed_v<Number>) {
            fmpz_set_si(get(), value);
        } else {
            fmpz_set_ui(get(), value);
        }
    }
    /// Throws InputError unless `decimal` spells an integer.
    explicit Integer(const std::string& decimal);
    Integer(const Integer& other) { fmpz_set(get(), other.get()); }
    Integer(Integer&& other) noexcept : value_(std::exchange(other.value_, 0)) {}
    Integer& operator=(Integer other) noexcept {
        std::swap(value_, other.value_);
        return *this;
    }
    ~Integer() { fmpz_clear(get()); }

    [[nodiscard]] fmpz* get() noexcept { return &value_; }
    [[nodiscard]] const fmpz* get() const noexcept { return &value_; }
    [[nodiscard]] std::string to_string() const;

    Integer& operator+=(const Integer& other) {
        fmpz_add(get(), get(), other.get());
        return *this;
    }
    Integer& operator-=(const Integer& other) {
        fmpz_sub(get(), get(), other.get());
        return *this;
    }
    Integer& operator*=(const Integer& other) {
        fmpz_mul(get(), get(), other.get());
        return *this;
    }
    friend Integer operator+(Integer a, const Integer& b) { return std::move(a += b); }
    friend Integer operator-(Integer a, const Integer& b) { return std::move(a -= b); }
    friend Integer operator*(Integer a, const Integer& b) { return std::move(a *= b); }
    friend bool operator==(const Integer& a, const Integer& b) { return fmpz_equal(a.get(), b.get()) != 0; }
    friend std::strong_ordering operator<=>(const Integer& a, const Integer& b) {
        return fmpz_cmp(a.get(), b.get()) <=> 0;
    }

private:
    fmpz value_ = 0;
};

LINEXACT_API std::ostream& operator<<(std::ostream& out, const Integer& value);

}  // namespace linexact
