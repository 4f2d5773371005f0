#pragma once

#include <linexact/options.hpp>

namespace linexact {

/// Where the options leave memory or threads open, gives each process its part of the machine that it runs on. All
/// processes of options.cluster call this together.
[[nodiscard]] Options with_fair_share(Options options);

}  // namespace linexact
