#pragma once

#include "io/draft.hpp"
#include "io/tables/table.hpp"

namespace linexact::io {

/// A file whose first line may give the sizes has two readings.
[[nodiscard]] Drafts read_edges(Table& table);

}  // namespace linexact::io
