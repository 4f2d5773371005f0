#pragma once

#include "plan/limit_report.hpp"
#include "poset/from_poset.hpp"

#include <linexact/poset.hpp>

namespace linexact {

/// How every public call runs: work(order, context), under the options' limits.
template <class Work>
auto call(const Poset& poset, const Options& options, const Work& work) {
    Context context(options);
    return reporting_limits(nullptr, context, [&] {
        // The poset itself, and the few copies of it that the reductions make.
        constexpr std::size_t bytes_an_element = 240;
        constexpr std::size_t bytes_a_relation = 96;
        const Reservation input(context.memory(),
                                poset.size() * bytes_an_element + boost::num_edges(poset.graph()) * bytes_a_relation);
        return work(to_dag(poset, context), context);
    });
}

}  // namespace linexact
