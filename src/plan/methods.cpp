#include "plan/methods.hpp"

#include "engines/blocks/blocks.hpp"
#include "engines/deadline/deadline.hpp"
#include "engines/ideals/ideals.hpp"
#include "engines/orbits/orbits.hpp"
#include "engines/shapes/shapes.hpp"
#include "engines/split/split.hpp"
#include "engines/treewidth/treewidth.hpp"
#include "plan/centre.hpp"

#include <algorithm>
#include <array>

namespace linexact {
namespace {

constexpr Method shapes_method{.name = "shapes", .forecast = shapes::forecast, .count = shapes::count};

constexpr Method blocks_method{.name = "blocks",
                               .forecast = blocks::forecast,
                               .count = blocks::count,
                               .forecast_table = blocks::forecast_table,
                               .tabulate = blocks::tabulate};

constexpr Method ideals_method{.name = "ideals",
                               .forecast = ideals::forecast,
                               .count = ideals::count,
                               .forecast_table = ideals::forecast_table,
                               .tabulate = ideals::tabulate,
                               .shares_work = true,
                               .shares_memory = true,
                               .tabulates_precedence = true};

constexpr Method split_method{.name = "split",
                              .forecast = split::forecast,
                              .count = split::count,
                              .forecast_table = split::forecast_table,
                              .tabulate = split::tabulate,
                              .spread = Spread::sources,
                              .directed = true,
                              .shares_work = true};

constexpr Method split_on_centre_method = [] {
    Method method = split_method;
    method.forecast = forecast_split_on_centre;
    method.count = count_split_on_centre;
    return method;
}();

constexpr Method deadline_method{.name = "deadline",
                                 .forecast = deadline::forecast,
                                 .count = deadline::count,
                                 .spread = Spread::widest_antichain,
                                 .directed = true,
                                 .shares_work = true};

constexpr Method treewidth_method{
    .name = "treewidth", .forecast = treewidth::forecast, .count = treewidth::count, .shares_work = true};

constexpr Method orbits_method{
    .name = "orbits", .forecast = orbits::forecast, .count = orbits::count, .shares_work = true, .shares_memory = true};

/// All but the last are for the pieces of a reduced poset, with the quickest forecasts first.
constexpr std::array methods{shapes_method,   ideals_method,    blocks_method, split_on_centre_method,
                             deadline_method, treewidth_method, orbits_method, split_method};

}  // namespace

std::span<const Method> all_methods() { return methods; }

std::span<const Method> methods_for(Algorithm algorithm) {
    if (algorithm == Algorithm::automatic) return all_methods().first(methods.size() - 1);
    return {&*std::ranges::find(methods.rbegin(), methods.rend(), name(algorithm), &Method::name), 1};
}

}  // namespace linexact
