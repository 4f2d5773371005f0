// What this process may really use.
#pragma once

#include <cstddef>
#include <string>

namespace linexact {

/// The least of the free memory, the room in each enclosing cgroup, and the room under the address-space limit.
/// Tests pass a `root` under which they have laid out their own proc/ and sys/.
[[nodiscard]] std::size_t available_memory(const std::string& root = "");

/// The cores in the affinity mask, or the cgroup's CPU quota if that is less.
[[nodiscard]] unsigned available_cores(const std::string& root = "");

}  // namespace linexact
