// What every engine offers. In its own namespace, engines/<name>/<name>.hpp declares
//
//     Forecast forecast(const Dag& covers, double effort, Context& context);
//     Integer count(const Dag& covers, Context& context);
//
// and, if it can keep its work for queries, `tabulate` (see table.hpp). `covers` is any order without implied arcs,
// empty or disconnected ones included. An engine works on it as given: the planner turns it upside down.
#pragma once

#include "poset/dag.hpp"
#include "runtime/context.hpp"

#include <linexact/integer.hpp>

#include <limits>

namespace linexact {

/// The expected cost of a count. Making one should take about `effort` seconds, or a few passes over the graph if
/// that is more. It must depend on the order and the effort alone, never on the clock, the threads or the
/// processor, so that plans, and with them seeded samples, can be repeated.
struct Forecast {
    /// On one thread of a 2 GHz processor. Infinite if the engine does not apply.
    double seconds = std::numeric_limits<double>::infinity();
    /// The least in which the count can run.
    double bytes = 0;
    double states = 0;
};

/// A rough forecast above this is not worth improving.
inline constexpr double seconds_beyond_refining = 1e5;
/// Less work than this is over before another thread has started.
inline constexpr double seconds_worth_threads = 1e-3;

}  // namespace linexact
