#pragma once

#include "poset/dag.hpp"

namespace linexact {

class Poset;

/// The relations as given, implied ones included; original[v] is the user's element.
[[nodiscard]] Renumbered to_dag(const Poset& poset);

}  // namespace linexact
