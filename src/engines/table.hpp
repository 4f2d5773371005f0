// An engine's work, kept so that queries can pass over it. An engine that can do this declares
//
//     Forecast forecast_table(const Dag& covers, double effort, Context& context);
//     std::unique_ptr<Table> tabulate(const Dag& covers, Context& context);
#pragma once

#include "arithmetic/exact.hpp"
#include "arithmetic/random.hpp"
#include "engines/engine.hpp"

#include <memory>
#include <optional>

namespace linexact {

class Table {
public:
    virtual ~Table() = default;

    [[nodiscard]] virtual Integer count() const = 0;
    /// An exactly uniform extension, lowest first. It depends on the order and on `random` alone. Several threads
    /// may draw at once.
    [[nodiscard]] virtual std::vector<Vertex> draw(Random& random, Context& context) const = 0;
    /// Entry [v][k] counts the extensions with exactly k vertices before v. The caller reserves the result's memory.
    [[nodiscard]] virtual Matrix ranks(Context& context) const = 0;
    /// Entry [u][v] counts the extensions with u before v. Empty if the table cannot tell.
    [[nodiscard]] virtual std::optional<Matrix> precedence(Context& /*context*/) const { return std::nullopt; }
};

}  // namespace linexact
