#pragma once

namespace linexact::cli {

/// Exit statuses. Of several, the highest is returned.
enum Status : int { done = 0, bad_input = 1, bad_usage = 2, limit_reached = 3, interrupted = 130 };

}  // namespace linexact::cli
