#pragma once

#include <linexact/cluster.hpp>

#include <functional>

namespace linexact::test {

/// Runs `process` on `size` threads, each with its own end of one cluster. If one throws, or returns while others
/// still exchange, their exchanges throw; the first exception is rethrown here.
void run_on_local_cluster(unsigned size, const std::function<void(Cluster&)>& process);

}  // namespace linexact::test
