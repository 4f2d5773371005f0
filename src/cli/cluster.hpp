#pragma once

#include <linexact/cluster.hpp>

#include <functional>

namespace linexact::cli {

/// Calls `command` with the processes that mpirun or srun started together, or with null if there is only this one,
/// and returns its exit status. A status other than 0 ends the other processes too.
int run_in_cluster(const std::function<int(Cluster*)>& command);

}  // namespace linexact::cli
