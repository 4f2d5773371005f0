#pragma once

#include <linexact/cluster.hpp>
#include <linexact/options.hpp>

#include <functional>

namespace linexact::cli {

/// Calls `command` with the processes that mpirun or srun started together, or with null if there is only this one,
/// and returns its exit status. A status other than 0 ends the other processes too.
int run_in_cluster(const std::function<int(Cluster*)>& command);

/// Where the options leave memory or threads open, gives each process its part of the machine that it runs on. All
/// processes of options.cluster call this together; without a cluster it does nothing.
void share_machine(Options& options);

}  // namespace linexact::cli
