// The arguments at which the order polynomial is taken, and the sizes of the tables at each.
#pragma once

#include "arithmetic/exact.hpp"
#include "engines/treewidth/program.hpp"

#include <algorithm>

namespace linexact::treewidth {

/// The values from `first` up to but not including `end`.
struct Range {
    std::ptrdiff_t first = 0;
    std::ptrdiff_t end = 0;

    [[nodiscard]] std::size_t size() const { return std::max<std::ptrdiff_t>(end - first, 0); }
    /// The part that lies in this way to `value`, by at least `gap`.
    [[nodiscard]] Range where(Lies lies, std::ptrdiff_t value, std::ptrdiff_t gap) const {
        return {lies == Lies::above ? std::max(first, value + gap) : first,
                lies == Lies::below ? std::min(end, value - gap + 1) : end};
    }
};

/// One value of the order polynomial, and where its tables lie.
struct Point {
    /// 1 for strict maps, 0 for the others.
    std::ptrdiff_t gap = 0;
    /// For each element.
    std::vector<Range> ranges;
    std::vector<std::size_t> slot_starts;
    /// After the slots come rows of this length: one of prefix sums, and one for each input of a step.
    std::size_t rows_start = 0;
    std::size_t row_length = 0;
    std::size_t room = 0;
};

/// The n + 1 consecutive arguments at which the order polynomial is taken: from -(n - values) to values.
class Arguments {
public:
    explicit Arguments(const Dag& covers) : below_(covers.size()), above_(covers.size()) {
        const Vertex size = covers.size();
        for (Vertex vertex = 0; vertex < size; ++vertex) {
            for (const Vertex upper : covers.uppers(vertex))
                below_[upper] = std::max(below_[upper], below_[vertex] + 1);
        }
        std::size_t chain_lengths = 0;
        for (Vertex vertex = size; vertex-- > 0;) {
            for (const Vertex lower : covers.lowers(vertex))
                above_[lower] = std::max(above_[lower], above_[vertex] + 1);
            chain_lengths += below_[vertex] + above_[vertex];
            height_ = std::max(height_, above_[vertex] + 1);
        }
        // A strict map leaves an element fewer values, by the rest of the longest chain through it.
        values_ = std::min<std::ptrdiff_t>((size - static_cast<std::ptrdiff_t>(chain_lengths / size)) / 2,
                                           size - height_ + 1);
    }

    /// The most values that a typical element takes.
    [[nodiscard]] double values() const { return static_cast<double>(std::max<std::ptrdiff_t>(values_, 1)); }

    /// Those at which the polynomial is not zero, costliest first.
    [[nodiscard]] std::vector<std::ptrdiff_t> list() const {
        std::vector<std::ptrdiff_t> list;
        for (std::ptrdiff_t weak = values_, strict = size() - values_; weak > 0 || strict >= height_;
             --weak, --strict) {
            if (strict >= height_) list.push_back(-strict);
            if (weak > 0) list.push_back(weak);
        }
        return list;
    }

    /// What the number of maps at this argument contributes to the n-th difference.
    [[nodiscard]] Integer coefficient(std::ptrdiff_t argument) const {
        const Integer magnitude = binomial(size(), values_ - argument);
        return (values_ - argument + (argument < 0 ? size() : 0)) % 2 == 0 ? magnitude : Integer() - magnitude;
    }

    [[nodiscard]] Point lay_out(std::ptrdiff_t argument, const Program& program) const {
        Point point;
        point.gap = argument < 0 ? 1 : 0;
        for (std::size_t vertex = 0; vertex < below_.size(); ++vertex) {
            point.ranges.push_back({point.gap * below_[vertex], std::abs(argument) - point.gap * above_[vertex]});
            point.row_length = std::max(point.row_length, point.ranges.back().size() + 1);
        }
        std::vector<double> slot_sizes(program.slot_axes.size());
        std::size_t rows = 0;
        for (const Step& step : program.steps) {
            double entries = 1;
            for (const Vertex axis : step.axes) entries *= static_cast<double>(point.ranges[axis].size());
            slot_sizes[step.slot] = std::max(slot_sizes[step.slot], entries);
            rows = std::max(rows, step.inputs.size() + 1);
        }
        double used = 0;
        for (const double entries : slot_sizes)
            point.slot_starts.push_back(saturated_bytes(std::exchange(used, used + entries)));
        point.rows_start = saturated_bytes(used);
        point.room = point.rows_start + rows * point.row_length;
        return point;
    }

private:
    [[nodiscard]] std::ptrdiff_t size() const { return std::ssize(below_); }

    /// The longest chains strictly below and above each element.
    std::vector<std::ptrdiff_t> below_;
    std::vector<std::ptrdiff_t> above_;
    std::ptrdiff_t height_ = 0;
    std::ptrdiff_t values_ = 0;
};

}  // namespace linexact::treewidth
