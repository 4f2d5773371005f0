#include "engines/ideals/sums.hpp"

#include "engines/ideals/moves.hpp"
#include "engines/ideals/room.hpp"

namespace linexact::ideals {
namespace {

using Two = Digit __attribute__((vector_size(16)));
using Four = Digit __attribute__((vector_size(32)));

template <class Lanes>
void add_lanes(Digit* sum, const Digit* term) {
    Lanes a;
    Lanes b;
    std::memcpy(&a, sum, sizeof a);
    std::memcpy(&b, term, sizeof b);
    a += b;
    std::memcpy(sum, &a, sizeof a);
}

/// Width 0 stands for any.
template <std::size_t Width>
void add_number(Digit* sum, const Digit* term, std::size_t width) {
    if constexpr (Width == 0) {
        std::size_t place = 0;
        for (; place + 4 <= width; place += 4) add_lanes<Four>(sum + place, term + place);
        if ((width & 2) != 0) add_lanes<Two>(sum + place, term + place);
    } else if constexpr (Width > 1) {
        add_lanes<std::conditional_t<Width == 4, Four, Two>>(sum, term);
    }
    if (width % 2 != 0) sum[width - 1] += term[width - 1];
}

template <std::size_t Width>
void add_listed(Digit* sums, const Place* to, const Digit* terms, const Place* from, std::size_t count,
                std::size_t any_width) {
    const std::size_t width = Width == 0 ? any_width : Width;
    const auto add = [&](std::size_t index) {
        add_number<Width>(sums + to[index] * width, terms + from[index] * width, width);
    };
    std::size_t index = 0;
    for (; Width != 0 && index + 4 <= count; index += 4) {
        for (std::size_t step = 0; step < 4; ++step) add(index + step);
    }
    for (; index < count; ++index) add(index);
}

void add_listed(Digit* sums, const Place* to, const Digit* terms, const Place* from, std::size_t count,
                std::size_t width) {
    switch (width) {
        case 1:
            return add_listed<1>(sums, to, terms, from, count, width);
        case 2:
            return add_listed<2>(sums, to, terms, from, count, width);
        case 3:
            return add_listed<3>(sums, to, terms, from, count, width);
        case 4:
            return add_listed<4>(sums, to, terms, from, count, width);
        default:
            return add_listed<0>(sums, to, terms, from, count, width);
    }
}

}  // namespace

void Values::set_to_one() {
    make_room(digits, 1);
    digits[0] = tops = width = 1;
}

template <class Add>
void Summer::fill(const Level& level, Values& sums, std::size_t width, const Add& add) {
    const std::size_t workers = level.tiles() > 1 ? context_.threads() : 1;
    while (desks_.size() < workers) desks_.push_back({Buffer<Digit>(context_.memory()), {}, 0});
    for_tile_ranges(level, width, context_, [&](std::size_t first, std::size_t end, unsigned worker) {
        Desk& desk = desks_[worker];
        desk.sums.ensure(std::min(level.size, tile_size) * width);
        desk.far_tiles.assign(level.frame->size(), 0);
        Pacer pacer(context_);
        run_on(context_.vector_path(), [&](auto /*path*/) {
            for (std::size_t tile = first; tile < end; ++tile) {
                add(tile, desk, pacer);
                desk.tops |= carry(desk.sums.data(), level.size_of(tile), width, sums.of(tile * tile_size), sums.width);
            }
        });
    });
    sums.tops = 0;
    for (Desk& desk : desks_) sums.tops |= std::exchange(desk.tops, 0);
}

void Summer::sum(const Level& near, Values& sums, Way way, const Level& far, const Values& terms,
                 std::span<const Vertex> pinned) {
    const Frame& frame = *near.frame;
    const std::size_t width = terms.width;
    sums.width = terms.width_of_sums();
    make_room(sums.digits, near.size * sums.width);
    fill(near, sums, width, [&](std::size_t tile, Desk& desk, Pacer& pacer) {
        const auto add = [&](const Place* to, std::size_t far_tile, const Place* from, std::size_t count) {
            add_listed(desk.sums.data(), to, terms.of(far_tile * tile_size), from, count, width);
            pacer.step(count * width / 8);
        };
        std::fill_n(desk.sums.data(), near.size_of(tile) * width, 0);
        for (Column column = 0; column < frame.size(); ++column) {
            if (std::ranges::find(pinned, frame.element(column)) != pinned.end()) continue;
            for_moves(near, tile, column, way, far, desk.far_tiles[column], add);
        }
    });
}

void Summer::settle(const Level& level, Values& sums) {
    fill(level, sums, sums.width, [&](std::size_t tile, Desk& desk, Pacer& /*pacer*/) {
        std::copy_n(sums.of(tile * tile_size), level.size_of(tile) * sums.width, desk.sums.data());
    });
}

}  // namespace linexact::ideals
