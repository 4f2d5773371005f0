#pragma once

#include "runtime/buffer.hpp"

namespace linexact::levels {

/// For buffers that serve level after level, whose contents no longer matter. Small ones grow in leaps; large ones
/// take only what they need, so that a count fits wherever its levels do.
template <class T>
void make_room(Buffer<T>& buffer, std::size_t size) {
    constexpr std::size_t small = (32 << 10) / sizeof(T);
    if (size > buffer.size()) buffer.resize(size < small ? 2 * size : size);
}

}  // namespace linexact::levels
