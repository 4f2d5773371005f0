#include "io/labels.hpp"

#include <algorithm>
#include <functional>

namespace linexact::io {
namespace {

std::uint32_t hash_of(std::string_view label) { return std::hash<std::string_view>{}(label); }

}  // namespace

std::size_t Labels::slot_of(std::string_view label, std::uint32_t hash) const {
    const std::size_t mask = slots_.size() - 1;
    for (std::size_t index = hash & mask;; index = (index + 1) & mask) {
        const Slot& slot = slots_[index];
        if (slot.id_plus_one == 0 || (slot.hash == hash && (*this)[slot.id_plus_one - 1] == label)) return index;
    }
}

std::optional<Id> Labels::find(std::string_view label) const {
    const Id found = size_ == 0 ? 0 : slots_[slot_of(label, hash_of(label))].id_plus_one;
    return found == 0 ? std::nullopt : std::optional(found - 1);
}

Id Labels::add(std::string_view label) {
    if (size_ >= slots_.size() / 4 * 3) grow();
    const std::uint32_t hash = hash_of(label);
    Slot& slot = slots_[slot_of(label, hash)];
    if (slot.id_plus_one == 0) {
        const std::size_t end = text_bytes() + label.size();
        text_.ensure(std::max<std::size_t>(end, 1024));
        ends_.ensure(std::max<std::size_t>(size_ + 1, 128));
        std::ranges::copy(label, text_.data() + text_bytes());
        ends_[size_] = end;
        slot = {hash, ++size_};
    }
    return slot.id_plus_one - 1;
}

void Labels::grow() {
    Buffer<Slot> larger(memory_, std::max<std::size_t>(2 * slots_.size(), 256));
    const std::size_t mask = larger.size() - 1;
    for (const Slot& slot : slots_) {
        if (slot.id_plus_one == 0) continue;
        std::size_t index = slot.hash & mask;
        while (larger[index].id_plus_one != 0) index = (index + 1) & mask;
        larger[index] = slot;
    }
    slots_ = std::move(larger);
}

}  // namespace linexact::io
