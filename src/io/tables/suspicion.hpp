// Almost any text can be read as an edge list. These are the signs that it was meant as something else.
#pragma once

#include "io/draft.hpp"
#include "io/tables/heading.hpp"

namespace linexact::io {

/// Before reading: the columns may be cut in the wrong places. --separator settles it.
void check_separator(const Table& table, const Heading& heading);

/// After reading: the labels or the ignored columns look misread. --format edges settles it.
void check_meaning(const Table& table, const Heading& heading, Draft& draft);

}  // namespace linexact::io
