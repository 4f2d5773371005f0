// All levels, kept. With G(I) the number of ways on from I to the whole poset, F(I) G(I + v) extensions take the
// move from I by v; ranks and precedence are sums of these products.
#include "engines/ideals/ideals.hpp"
#include "engines/ideals/moves.hpp"
#include "engines/ideals/sums.hpp"
#include "engines/level_meter.hpp"

#include <algorithm>
#include <deque>

namespace linexact::ideals {
namespace {

struct Storey {
    explicit Storey(const Memory& memory) : level(memory), values(memory) {}
    Frame frame;
    Level level;
    Values values;
};

/// The moves by one element from one level to the next.
struct Flow {
    const Storey& from;
    Column column;
    const Level& to;
    const Values& onward;

    [[nodiscard]] std::size_t width() const { return from.values.width + onward.width; }

    /// Calls visit(places, count, F, G) for some moves of a tile at a time. F and G give the factors of the i-th.
    template <class Visit>
    void for_factors(std::size_t tile, std::size_t& far_tile, const Visit& visit) const {
        for_moves(from.level, tile, column, up, to, far_tile,
                  [&](const Place* places, std::size_t other_tile, const Place* far_places, std::size_t count) {
                      visit(
                          places, count,
                          [&](std::size_t move) { return from.values.of(tile * tile_size + places[move]); },
                          [&](std::size_t move) { return onward.of(other_tile * tile_size + far_places[move]); });
                  });
    }
};

/// The extensions that take one of the moves.
Integer extensions_through(const Flow& flow, Context& context) {
    Total total(flow.width());
    Pacer pacer(context);
    run_on(std::min(context.vector_path(), VectorPath::avx2), [&](auto /*path*/) {
        for (std::size_t tile = 0, far_tile = 0; tile < flow.from.level.tiles(); ++tile) {
            flow.for_factors(tile, far_tile, [&](const Place*, std::size_t count, const auto& f, const auto& g) {
                for (std::size_t digit = 0; digit < flow.from.values.width; ++digit) {
                    total.add_products(count, f, digit, g, flow.onward.width);
                    pacer.step(count * flow.onward.width);
                }
            });
        }
    });
    return total.take();
}

/// For each earlier column, the extensions that take one of the moves from an ideal with its element. Last come all
/// that take one.
std::vector<Total> extensions_after(const Flow& flow, Context& context) {
    const Level& level = flow.from.level;
    const std::size_t width = flow.width() + 1;
    const Reservation room(context.memory(), (flow.column + 2) * (width + 4) * sizeof(Total::Term));
    std::vector<Total> totals(flow.column + 1, Total(width));
    Total product(width);
    Buffer<Digit> products(context.memory(), level.size_of(0) * width);
    Pacer pacer(context);
    const auto multiply = [&](const Place* places, std::size_t count, const auto& f, const auto& g) {
        for (std::size_t move = 0; move < count; ++move) {
            for (std::size_t digit = 0; digit < flow.from.values.width; ++digit) {
                product.add_products(
                    1, [&](std::size_t) { return f(move); }, digit, [&](std::size_t) { return g(move); },
                    flow.onward.width);
            }
            product.take({&products[places[move] * width], width});
            pacer.step(width * width);
        }
    };
    run_on(std::min(context.vector_path(), VectorPath::avx2), [&](auto /*path*/) {
        Places listed;
        for (std::size_t tile = 0, far_tile = 0; tile < level.tiles(); ++tile) {
            if (level.before(tile, flow.column, up) == level.before(tile + 1, flow.column, up)) continue;
            flow.for_factors(tile, far_tile, multiply);
            const Strip movers = level.movers(tile, flow.column, up);
            for (Column other = 0; other <= flow.column; ++other) {
                Strip holding = movers;
                for (std::size_t word = 0; word < tile_words && other < flow.column; ++word)
                    holding[word] &= level.strips(tile)[other][word];
                const std::size_t count = Level::count_first(holding, level.size_of(tile));
                const Place* const places = listed.list(holding, 0, count);
                for (std::size_t digit = 0; digit < width; ++digit) {
                    Total::Term sum = 0;
                    for (std::size_t move = 0; move < count; ++move) sum += products[places[move] * width + digit];
                    totals[other].add(digit, sum);
                }
                pacer.step(1 + count * width);
            }
        }
    });
    return totals;
}

class LevelTable final : public Table {
public:
    LevelTable(const Dag& covers, Context& context) : size_(covers.size()), frames_room_(context.memory()) {
        LevelMeter meter(covers, 1, context);
        Storey* below = &storeys_.emplace_back(context.memory());
        Framer framer(covers, below->frame);
        plant(below->level, below->frame, std::vector<Word>(words_for(below->frame.size())), context);
        below->values.set_to_one();
        meter.add(1);
        Summer summer(context);
        std::vector<std::uint8_t> addable;
        while (storeys_.size() <= size_) {
            frames_room_.grow(2 * sizeof(Storey) + 2 * below->frame.bytes());
            Storey& storey = storeys_.emplace_back(context.memory());
            addable.assign(below->frame.size(), 0);
            flag_addable(below->level, addable);
            framer.advance(below->frame, addable, storey.frame);
            grow(below->level, storey.level, storey.frame, {}, context);
            summer.sum(storey.level, storey.values, down, below->level, below->values);
            meter.add(storey.level.size);
            below = &storey;
        }
    }

    [[nodiscard]] Integer count() const override { return storeys_.back().values.integer(0); }

    /// Spells out the extension with a random number, from its last element down.
    [[nodiscard]] std::vector<Vertex> draw(Random& random, Context& context) const override {
        Integer number = random.below(count());
        std::vector<Vertex> extension(size_);
        Pacer pacer(context);
        run_on(std::min(context.vector_path(), VectorPath::avx2), [&](auto /*path*/) {
            std::size_t ideal = 0;
            for (Vertex height = size_; height > 0; --height) {
                const Level& level = storeys_[height].level;
                const Storey& below = storeys_[height - 1];
                for (Column column = level.frame->size(); column-- > 0;) {
                    if (!level.can_lose(ideal, column)) continue;
                    const std::size_t smaller =
                        below.level.select(level.rank(ideal, column, down), level.frame->beyond(column, down), up);
                    const Integer ways = below.values.integer(smaller);
                    pacer.step(64 * below.values.width);
                    if (number < ways) {
                        extension[height - 1] = level.frame->element(column);
                        ideal = smaller;
                        break;
                    }
                    number -= ways;
                }
            }
        });
        return extension;
    }

    [[nodiscard]] Matrix ranks(Context& context) const override {
        Matrix ranks = zeros(context);
        for_each_flow(context, [&](const Flow& flow, Vertex height) {
            ranks[flow.from.frame.element(flow.column)][height] = extensions_through(flow, context);
        });
        return ranks;
    }

    [[nodiscard]] std::optional<Matrix> precedence(Context& context) const override {
        // Row v first gathers the extensions with u before v, for each lower number u.
        Matrix result = zeros(context);
        // An element that has lost its column is in every ideal. So it comes before v in all the extensions that have
        // v at that level or higher, which are those seen so far when the pass downwards first meets its column.
        std::vector<Vertex> top_level(size_);
        for (Vertex height = 0; height <= size_; ++height) {
            const Frame& frame = storeys_[height].frame;
            for (Column column = 0; column < frame.size(); ++column) top_level[frame.element(column)] = height;
        }
        const Reservation room(context.memory(),
                               saturated_bytes(size_ * integer_bytes(static_cast<double>(bit_length(count())))));
        std::vector<Integer> so_far(size_);
        for_each_flow(context, [&](const Flow& flow, Vertex height) {
            const Vertex element = flow.from.frame.element(flow.column);
            std::vector<Total> totals = extensions_after(flow, context);
            for (Column column = 0; column < flow.column; ++column) {
                const Vertex other = flow.from.frame.element(column);
                if (top_level[other] == height) result[element][other] += so_far[element];
                result[element][other] += totals[column].take();
            }
            so_far[element] += totals.back().take();
        });
        complete(result, top_level, context);
        return result;
    }

private:
    [[nodiscard]] Matrix zeros(Context& context) const {
        Matrix matrix;
        for (; matrix.size() < size_; context.poll()) matrix.emplace_back(size_);
        return matrix;
    }

    /// Turns the lower triangle that precedence() gathered into the whole matrix.
    void complete(Matrix& matrix, const std::vector<Vertex>& top_level, Context& context) const {
        std::vector<Vertex> first_move(size_);
        for (Vertex height = size_; height-- > 0;) {
            const Level& level = storeys_[height].level;
            for (Column column = 0; column < level.frame->size(); ++column) {
                if (level.moves(column, up) != 0) first_move[level.frame->element(column)] = height;
            }
        }
        const Integer total = count();
        for (Vertex later = 0; later < size_; ++later, context.poll()) {
            for (Vertex earlier = 0; earlier < later; ++earlier) {
                Integer& before = matrix[earlier][later];
                before = std::move(matrix[later][earlier]);
                if (top_level[earlier] < first_move[later]) before = total;
                matrix[later][earlier] = total - before;
            }
        }
    }

    /// Calls visit(flow, height) from the top level down, and for the flows of one level on several threads.
    void for_each_flow(Context& context, const std::function<void(const Flow&, Vertex)>& visit) const {
        std::array onward{Values(context.memory()), Values(context.memory())};
        onward[size_ % 2].set_to_one();
        Summer summer(context);
        for (Vertex height = size_; height-- > 0; context.poll()) {
            const Storey& from = storeys_[height];
            const Level& to = storeys_[height + 1].level;
            const Values& above = onward[1 - height % 2];
            const auto visit_column = [&](std::size_t column, unsigned /*worker*/) {
                if (from.level.moves(column, up) != 0) visit({from, static_cast<Column>(column), to, above}, height);
            };
            if (from.level.size * from.values.width * above.width >= tile_size) {
                context.parallel_for(from.frame.size(), visit_column);
            } else {
                for (Column column = 0; column < from.frame.size(); ++column) visit_column(column, 0);
            }
            summer.sum(from.level, onward[height % 2], up, to, above);
        }
    }

    Vertex size_;
    Reservation frames_room_;
    std::deque<Storey> storeys_;
};

}  // namespace

std::unique_ptr<Table> tabulate(const Dag& covers, Context& context) {
    return std::make_unique<LevelTable>(covers, context);
}

}  // namespace linexact::ideals
