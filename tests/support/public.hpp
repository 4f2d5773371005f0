// From the internal form of test posets to the public one.
#pragma once

#include "poset/dag.hpp"

#include <linexact/poset.hpp>

namespace linexact::test {

inline Poset poset_of(const Dag& dag) {
    const std::vector<Arc> arcs = dag.arcs();
    return {dag.size(), {arcs.begin(), arcs.end()}};
}

}  // namespace linexact::test
