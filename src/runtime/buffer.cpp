#include "runtime/buffer.hpp"

#include "runtime/units.hpp"

#include <linexact/errors.hpp>

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>

namespace linexact {
namespace {

constexpr std::size_t cache_line = 64;
constexpr std::size_t huge_page = 2 << 20;

bool is_mapped(std::size_t bytes) {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
    // ASan guards only the heap, and TSan does not follow mremap.
    return bytes >= std::size_t{1} << 40;
#else
    return bytes >= huge_page / 8;
#endif
}

std::size_t round_up(std::size_t bytes, std::size_t unit) { return (bytes + unit - 1) / unit * unit; }

void* adopt_mapping(void* data, std::size_t bytes) {
    if (data == MAP_FAILED) return nullptr;
    if (bytes >= huge_page) madvise(data, bytes, MADV_HUGEPAGE);
    return data;
}

void* allocate_zeros(std::size_t bytes) {
    if (is_mapped(bytes)) {
        return adopt_mapping(mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0), bytes);
    }
    void* data = std::aligned_alloc(cache_line, round_up(std::max(bytes, cache_line), cache_line));
    return data == nullptr ? nullptr : std::memset(data, 0, bytes);
}

void release(void* data, std::size_t bytes) {
    if (is_mapped(bytes)) {
        munmap(data, bytes);
    } else {
        std::free(data);
    }
}

void* remap(void* old_data, std::size_t old_bytes, std::size_t bytes) {
    void* data = adopt_mapping(mremap(old_data, old_bytes, bytes, MREMAP_MAYMOVE), bytes);
    if (data != nullptr && bytes > old_bytes) {
        // An earlier shrink may have left old contents in the last page.
        const std::size_t page_end = std::min(bytes, round_up(old_bytes, static_cast<std::size_t>(getpagesize())));
        std::memset(static_cast<char*>(data) + old_bytes, 0, page_end - old_bytes);
    }
    return data;
}

void* reallocate(void* old_data, std::size_t old_bytes, std::size_t bytes) {
    if (is_mapped(old_bytes) && is_mapped(bytes)) return remap(old_data, old_bytes, bytes);
    void* data = allocate_zeros(bytes);
    if (data != nullptr && old_data != nullptr) {
        std::memcpy(data, old_data, std::min(old_bytes, bytes));
        release(old_data, old_bytes);
    }
    return data;
}

}  // namespace

Block::~Block() { release(data_, bytes()); }

void Block::resize(std::size_t new_bytes) {
    const std::size_t old_bytes = bytes();
    if (new_bytes == old_bytes) return;
    reservation_.resize(std::max(old_bytes, new_bytes));
    void* data = reallocate(data_, old_bytes, new_bytes);
    reservation_.resize(data == nullptr ? old_bytes : new_bytes);
    if (data == nullptr) {
        throw LimitError(Limit::memory,
                         "the system refused " + describe_bytes(static_cast<double>(new_bytes)) + " of memory");
    }
    data_ = data;
}

}  // namespace linexact
