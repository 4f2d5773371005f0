// Flat arrays that count against the memory budget.
#pragma once

#include "runtime/memory.hpp"

#include <span>
#include <type_traits>

namespace linexact {

/// Bytes aligned to a cache line. Large blocks come straight from the kernel, in huge pages where it allows: they
/// grow without a copy, and really go back when freed.
class Block {
public:
    Block() = default;
    explicit Block(Memory memory) : reservation_(std::move(memory)) {}
    Block(Block&& other) noexcept
        : reservation_(std::move(other.reservation_)), data_(std::exchange(other.data_, nullptr)) {}
    Block& operator=(Block&& other) noexcept {
        std::swap(reservation_, other.reservation_);
        std::swap(data_, other.data_);
        return *this;
    }
    ~Block();

    /// Keeps the contents; new bytes are zero. Throws LimitError.
    void resize(std::size_t bytes);
    [[nodiscard]] void* data() const noexcept { return data_; }
    [[nodiscard]] std::size_t bytes() const noexcept { return reservation_.bytes(); }

private:
    Reservation reservation_;
    void* data_ = nullptr;
};

template <class T>
class Buffer {
    static_assert(std::is_trivially_copyable_v<T>);

public:
    Buffer() = default;
    explicit Buffer(Memory memory, std::size_t size = 0) : block_(std::move(memory)) { resize(size); }

    /// Keeps the contents; new items are zero. The array may move.
    void resize(std::size_t size) { block_.resize(saturated_bytes(static_cast<double>(size) * sizeof(T))); }
    /// For arrays that fill up bit by bit: grows by at least a quarter if it must grow at all.
    void ensure(std::size_t wanted) {
        if (wanted > size()) resize(std::max(wanted, size() + size() / 4));
    }

    [[nodiscard]] std::size_t size() const noexcept { return block_.bytes() / sizeof(T); }
    [[nodiscard]] T* data() noexcept { return static_cast<T*>(block_.data()); }
    [[nodiscard]] const T* data() const noexcept { return static_cast<const T*>(block_.data()); }
    [[nodiscard]] T& operator[](std::size_t index) noexcept { return data()[index]; }
    [[nodiscard]] const T& operator[](std::size_t index) const noexcept { return data()[index]; }
    [[nodiscard]] T* begin() noexcept { return data(); }
    [[nodiscard]] T* end() noexcept { return data() + size(); }
    [[nodiscard]] const T* begin() const noexcept { return data(); }
    [[nodiscard]] const T* end() const noexcept { return data() + size(); }

private:
    Block block_;
};

}  // namespace linexact
