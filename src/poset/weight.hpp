#pragma once

#include <linexact/integer.hpp>

#include <vector>

namespace linexact {

/// All that matters about m elements that touch the rest of a poset only through the element v: m + 1 numbers.
/// Entry a counts the orders of v and these m in which exactly a of them come before v. Nothing hanging is {1}, and
/// turning the poset upside down reverses the entries.
using Weight = std::vector<Integer>;

}  // namespace linexact
