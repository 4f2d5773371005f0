#pragma once

#include "cli/session.hpp"

#include <linexact/cluster.hpp>

namespace linexact::cli {

/// Process 0 reads the posets and runs `job`, which counts one. The others are sent each poset, and join in its count.
Status share_counts(Session& session, Cluster& cluster, const Session::Job& job);

}  // namespace linexact::cli
