#include "cluster/fair_share.hpp"

#include "cluster/collective.hpp"
#include "runtime/machine.hpp"
#include "runtime/memory.hpp"

#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <climits>

namespace linexact {
namespace {

/// Where a process runs.
struct Seat {
    std::array<char, HOST_NAME_MAX + 1> host;
    cpu_set_t cores;
};

}  // namespace

Options with_fair_share(Options options) {
    if (options.cluster == nullptr) return options;
    Seat own{};
    gethostname(own.host.data(), own.host.size() - 1);
    sched_getaffinity(0, sizeof own.cores, &own.cores);
    unsigned on_this_host = 0;
    unsigned on_these_cores = 0;
    for (const Seat& seat : gather(options.cluster, own)) {
        if (seat.host != own.host) continue;
        ++on_this_host;
        on_these_cores += CPU_EQUAL(&seat.cores, &own.cores) ? 1 : 0;
    }
    if (options.threads == 0) options.threads = std::max(1U, available_cores() / on_these_cores);
    if (!options.memory_limit) options.memory_limit = MemoryBudget(std::nullopt).limit() / on_this_host;
    return options;
}

}  // namespace linexact
