#pragma once

#include "engines/table.hpp"

#include <algorithm>

namespace linexact {

/// The answers for an order, from a table of its dual.
class DualTable : public Table {
public:
    explicit DualTable(std::unique_ptr<Table> of_dual) : of_dual_(std::move(of_dual)) {}

    [[nodiscard]] Integer count() const override { return of_dual_->count(); }

    [[nodiscard]] std::vector<Vertex> draw(Random& random, Context& context) const override {
        std::vector<Vertex> extension = of_dual_->draw(random, context);
        std::ranges::reverse(extension);
        for (Vertex& vertex : extension) vertex = static_cast<Vertex>(extension.size()) - 1 - vertex;
        return extension;
    }

    [[nodiscard]] Matrix ranks(Context& context) const override { return half_turned(of_dual_->ranks(context)); }

    [[nodiscard]] std::optional<Matrix> precedence(Context& context) const override {
        std::optional<Matrix> counts = of_dual_->precedence(context);
        if (!counts) return counts;
        for (std::size_t row = 0; row < counts->size(); ++row) {
            for (std::size_t column = 0; column < row; ++column)
                std::swap((*counts)[row][column], (*counts)[column][row]);
        }
        return half_turned(std::move(*counts));
    }

private:
    static Matrix half_turned(Matrix matrix) {
        std::ranges::reverse(matrix);
        for (std::vector<Integer>& row : matrix) std::ranges::reverse(row);
        return matrix;
    }

    std::unique_ptr<Table> of_dual_;
};

}  // namespace linexact
