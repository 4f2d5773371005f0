#pragma once

#include "cli/session.hpp"

namespace linexact::cli {

/// Every process of a cluster calls this.
Status run_count(Session& session);

/// The commands other than `count`.
Status run_query(Session& session);

}  // namespace linexact::cli
