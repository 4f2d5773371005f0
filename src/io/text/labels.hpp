// Distinct labels, numbered in order of arrival.
#pragma once

#include "runtime/buffer.hpp"

#include <cstdint>
#include <optional>
#include <string_view>

namespace linexact::io {

using Id = std::uint32_t;

/// Flat arrays: a standard map of a million strings takes several times the time and the memory.
class Labels {
public:
    explicit Labels(const Memory& memory) : memory_(memory), text_(memory), ends_(memory), slots_(memory) {}

    [[nodiscard]] Id size() const noexcept { return size_; }
    [[nodiscard]] std::size_t text_bytes() const noexcept { return start(size_); }
    [[nodiscard]] std::string_view operator[](Id id) const noexcept {
        return {text_.data() + start(id), ends_[id] - start(id)};
    }
    [[nodiscard]] std::optional<Id> find(std::string_view label) const;
    /// The label's number, which is the next free one if it is new.
    Id add(std::string_view label);

private:
    struct Slot {
        std::uint32_t hash;
        Id id_plus_one;
    };

    [[nodiscard]] std::size_t start(Id id) const noexcept { return id == 0 ? 0 : ends_[id - 1]; }
    [[nodiscard]] std::size_t slot_of(std::string_view label, std::uint32_t hash) const;
    void grow();

    Memory memory_;
    Buffer<char> text_;
    Buffer<std::size_t> ends_;
    Buffer<Slot> slots_;
    Id size_ = 0;
};

}  // namespace linexact::io
