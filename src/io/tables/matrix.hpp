#pragma once

#include "io/draft.hpp"
#include "io/tables/table.hpp"

namespace linexact::io {

[[nodiscard]] Draft read_matrix(Table& table);

}  // namespace linexact::io
