// The inner loops: a program's tables for one k, modulo one vector of primes.
#pragma once

#include "arithmetic/prime_lanes.hpp"
#include "engines/treewidth/evaluation.hpp"

#include <algorithm>

namespace linexact::treewidth {

template <VectorPath Path>
class TablePass {
public:
    using Value = typename PrimeLanes<Path>::Value;

    /// `constants` are those of PrimePasses; all values here are factors.
    TablePass(const Program& program, const Point& point, const std::uint32_t* constants, std::uint32_t* room,
              Context& context)
        : primes_(constants),
          one_(reinterpret_cast<const Value*>(constants)[1]),
          program_(program),
          point_(point),
          room_(reinterpret_cast<Value*>(room)),
          context_(context),
          pacer_(context) {}

    /// Leaves the number of maps at the start of the room.
    void run() {
        for (const std::size_t index : program_.schedule) run_step(program_.steps[index]);
        Value maps = room_[point_.slot_starts[program_.steps.back().slot]];
        primes_.multiply(maps, {Value{}.lanes + 1});
        room_[0] = maps;
        context_.add_states(entries_);
    }

private:
    /// What is known once the loops outside this one are fixed.
    struct Level {
        /// The values that are left for this loop, the current one first.
        Range loop;
        /// Those of the summed element, counted from its least.
        Range sum;
        /// The product of the inputs that are fixed, if any, and how many those are.
        const Value* row;
        std::size_t inputs;
    };

    /// Where in the room a table's row starts: origin, plus each loop's value times its stride.
    void locate(const Step& table, const Step& step, std::ptrdiff_t* strides) const {
        std::ptrdiff_t& origin = strides[step.loops.size()];
        origin = static_cast<std::ptrdiff_t>(point_.slot_starts[table.slot]);
        std::ptrdiff_t stride = 1;
        for (const Vertex axis : table.axes) {
            const Range& range = point_.ranges[axis];
            if (axis != step.element) {
                strides[std::ranges::find(step.loops, axis) - step.loops.begin()] = stride;
                origin -= stride * range.first;
            }
            stride *= range.end - range.first;
        }
    }

    /// Of an input, or of the result, which comes after them.
    [[nodiscard]] const std::ptrdiff_t* strides(const Step& step, std::size_t table) const {
        return &strides_[table * (step.loops.size() + 1)];
    }

    [[nodiscard]] std::ptrdiff_t place(const Step& step, std::size_t table, std::size_t depth) const {
        const std::ptrdiff_t* stride = strides(step, table);
        std::ptrdiff_t place = stride[step.loops.size()];
        for (std::size_t outer = 0; outer < depth; ++outer) place += stride[outer] * levels_[outer].loop.first;
        return place;
    }

    [[nodiscard]] Value* scratch_row(std::size_t index) const {
        return room_ + point_.rows_start + index * point_.row_length;
    }

    void run_step(const Step& step) {
        const std::size_t loops = step.loops.size();
        strides_.assign((step.inputs.size() + 1) * (loops + 1), 0);
        for (std::size_t table = 0; table <= step.inputs.size(); ++table) {
            const Step& source = table < step.inputs.size() ? program_.steps[step.inputs[table].step] : step;
            locate(source, step, &strides_[table * (loops + 1)]);
        }
        levels_.resize(std::max(levels_.size(), loops + 1));
        least_ = point_.ranges[step.element].first;
        levels_[0] = {{0, 1}, {0, point_.ranges[step.element].end - least_}, nullptr, 0};
        for (std::size_t depth = 0;;) {
            enter(step, depth);
            if (depth + 1 >= loops) {
                fill_line(step, depth);
                levels_[depth].loop = {};
            }
            while (levels_[depth].loop.size() == 0) {
                if (depth == 0) return;
                ++levels_[--depth].loop.first;
            }
            const Level& level = levels_[depth];
            levels_[depth + 1] = {{},
                                  level.sum.where(step.lies(loops, depth), level.loop.first - least_, point_.gap),
                                  level.row,
                                  level.inputs};
            ++depth;
        }
    }

    void enter(const Step& step, std::size_t depth) {
        Level& level = levels_[depth];
        pacer_.step(1 + level.sum.size());
        if (!step.loops.empty()) level.loop = point_.ranges[step.loops[depth]];
        for (std::size_t outer = 0; outer < depth; ++outer) {
            level.loop = level.loop.where(step.lies(depth, outer), levels_[outer].loop.first, point_.gap);
        }
        for (; level.inputs < step.inputs.size() && step.inputs[level.inputs].depth == depth; ++level.inputs) {
            level.row = multiply_rows(level.row, room_ + place(step, level.inputs, depth), level.sum, level.inputs);
        }
        if (depth != step.in_tables) return;
        Value* prefix = scratch_row(0);
        const PrimeLanes<Path> primes = primes_;
        const Value* row = level.row;
        Value sum{};
        if (level.sum.size() != 0) prefix[level.sum.first] = sum;
        for (auto [value, end] = level.sum; value < end; prefix[++value] = sum) {
            primes.add(sum, row != nullptr ? row[value] : one_);
        }
    }

    const Value* multiply_rows(const Value* row, const Value* other, Range range, std::size_t input) const {
        if (row == nullptr) return other;
        Value* products = scratch_row(1 + input);
        const PrimeLanes<Path> primes = primes_;
        for (std::ptrdiff_t value = range.first; value < range.end; ++value) {
            Value product = row[value];
            primes.multiply(product, other[value]);
            products[value] = product;
        }
        return products;
    }

    /// The innermost loop; a step without loops has one that runs once.
    void fill_line(const Step& step, std::size_t depth) {
        const Level level = levels_[depth];
        const std::size_t inputs = step.inputs.size();
        const Lies lies = step.lies(step.loops.size(), depth);
        const std::ptrdiff_t start = place(step, inputs, depth);
        const std::ptrdiff_t stride = strides(step, inputs)[depth];
        const PrimeLanes<Path> primes = primes_;
        const auto fill = [&, room = room_, least = least_, gap = point_.gap,
                           has_twin = step.twin.has_value()](const auto& add_sum) {
            for (std::ptrdiff_t value = level.loop.first; value < level.loop.end; ++value) {
                Value sum{};
                const Range range = level.sum.where(lies, value - least, gap);
                if (range.first < range.end) add_sum(sum, value, range);
                Value& entry = room[start + value * stride];
                if (has_twin) primes.multiply(sum, entry);
                entry = sum;
            }
        };
        entries_ += level.loop.size();
        pacer_.step(level.loop.size());
        if (step.in_tables <= depth) {
            return fill([&, prefix = scratch_row(0)](Value& sum, std::ptrdiff_t, Range range) {
                sum = prefix[range.end];
                primes.subtract(sum, prefix[range.first]);
            });
        }
        const std::ptrdiff_t last_start = place(step, inputs - 1, depth);
        const std::ptrdiff_t last_stride = strides(step, inputs - 1)[depth];
        fill([&](Value& sum, std::ptrdiff_t value, Range range) {
            const Value* row = level.row;
            for (std::size_t input = level.inputs; input + 1 < inputs; ++input) {
                const std::ptrdiff_t other = place(step, input, depth) + value * strides(step, input)[depth];
                row = multiply_rows(row, room_ + other, range, input);
            }
            add_dot(primes, sum, row, room_ + (last_start + value * last_stride), range);
        });
    }

    void add_dot(const PrimeLanes<Path>& primes, Value& sum, const Value* row, const Value* last, Range range) {
        pacer_.step(range.size());
        if (row == nullptr) {
            for (std::ptrdiff_t value = range.first; value < range.end; ++value) primes.add(sum, last[value]);
            return;
        }
        primes.template add_products<prime_bits>(sum, row + range.first, 1, last + range.first, range.size(), one_);
    }

    PrimeLanes<Path> primes_;
    Value one_;
    const Program& program_;
    const Point& point_;
    Value* room_;
    Context& context_;
    Pacer pacer_;
    std::vector<std::ptrdiff_t> strides_;
    std::vector<Level> levels_;
    /// The least value of the summed element.
    std::ptrdiff_t least_ = 0;
    std::uint64_t entries_ = 0;
};

}  // namespace linexact::treewidth
