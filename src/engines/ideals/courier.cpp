#include "engines/ideals/courier.hpp"

#include "engines/ideals/moves.hpp"

#include <linexact/cluster.hpp>

#include <stdexcept>

namespace linexact::ideals {
namespace {

constexpr std::size_t most_digits_in_parcel = 1 << 15;

}  // namespace

void Courier::carry_over(std::span<Part> parts, std::size_t from, std::size_t rounds) {
    while (outboxes_.size() < context_.cluster()->size()) {
        outboxes_.emplace_back(context_.memory());
        inboxes_.emplace_back(context_.memory());
    }
    for (Round round{from, parts.empty() ? 1 : parts[0].values[from].width, 0, rounds}; round.number < rounds;
         ++round.number) {
        const Manifest outgoing = list(parts, up, round);
        const Manifest incoming = list(parts, down, round);
        pack(outgoing, round);
        exchange(outgoing, incoming);
        unpack(incoming, round);
    }
}

Courier::Manifest Courier::list(std::span<Part> parts, Way way, const Round& round) const {
    Manifest manifest{{}, std::vector<std::size_t>(outboxes_.size())};
    const std::size_t most = most_digits_in_parcel / round.width + 1;
    for (std::size_t pin = 0; pin < partition_.pinned.size(); ++pin) {
        for (Part& part : parts) {
            const Level& level = part.levels[way == up ? round.from : 1 - round.from];
            const Column column = level.frame->column_of(partition_.pinned[pin]);
            const std::size_t moves = column == no_column ? 0 : level.moves(column, way);
            const std::size_t end = moves * (round.number + 1) / round.count;
            for (std::size_t rank = moves * round.number / round.count; rank < end; rank += most) {
                const unsigned process = partition_.owners[part.pattern ^ Pattern{1} << pin];
                const std::size_t count = std::min(most, end - rank);
                manifest.parcels.push_back({&part, pin, column, rank, rank + count, process, manifest.sizes[process]});
                manifest.sizes[process] += count * round.width;
            }
        }
    }
    return manifest;
}

/// Calls visit(the ideal's value, its place in the box, width).
template <class Visit>
void Courier::for_each_move(std::span<const Parcel> parcels, std::size_t index, Way way,
                            std::vector<Buffer<Digit>>& boxes, std::size_t width, const Visit& visit) {
    context_.parallel_for(parcels.size(), [&](std::size_t task, unsigned /*worker*/) {
        const Parcel& parcel = parcels[task];
        Values& values = parcel.part->values[index];
        Digit* boxed = &boxes[parcel.process][parcel.offset];
        std::size_t tile = 0;
        const auto visit_tile = [&](std::size_t own_tile, const Place* places, std::size_t count) {
            Digit* const first = values.of(own_tile * tile_size);
            const std::size_t stride = values.width;
            with_width(width, [=, box = boxed](auto known) {
                for (std::size_t move = 0; move < count; ++move)
                    visit(first + places[move] * stride, box + move * known, known);
            });
            boxed += count * width;
        };
        run_on(std::min(context_.vector_path(), VectorPath::avx2), [&](auto /*path*/) {
            for_movers(parcel.part->levels[index], parcel.column, way, parcel.rank, parcel.end, tile, visit_tile);
        });
    });
}

void Courier::pack(const Manifest& outgoing, const Round& round) {
    for (std::size_t process = 0; process < outboxes_.size(); ++process)
        outboxes_[process].ensure(outgoing.sizes[process]);
    for_each_move(
        outgoing.parcels, round.from, up, outboxes_, round.width,
        [](const Digit* own, Digit* boxed, std::size_t width) { std::memcpy(boxed, own, width * sizeof(Digit)); });
}

void Courier::exchange(const Manifest& outgoing, const Manifest& incoming) {
    Cluster& cluster = *context_.cluster();
    std::vector<Cluster::Message> messages;
    for (std::size_t process = 0; process < outboxes_.size(); ++process) {
        const std::size_t digits = process == cluster.rank() ? 0 : outgoing.sizes[process];
        messages.push_back(std::as_bytes(std::span(outboxes_[process].data(), digits)));
        if (process != cluster.rank()) inboxes_[process].ensure(incoming.sizes[process]);
    }
    cluster.exchange(messages, [&](unsigned sender, std::size_t bytes) {
        if (sender != cluster.rank() && bytes != incoming.sizes[sender] * sizeof(Digit)) {
            throw std::logic_error("two processes disagree on the moves between their ideals");
        }
        return reinterpret_cast<std::byte*>(inboxes_[sender].data());
    });
}

void Courier::unpack(const Manifest& incoming, const Round& round) {
    const unsigned rank = context_.cluster()->rank();
    std::swap(inboxes_[rank], outboxes_[rank]);
    // One element at a time, because then no two moves lead to the same ideal.
    for (auto first = incoming.parcels.begin(); first != incoming.parcels.end();) {
        const auto end = std::ranges::upper_bound(incoming.parcels, first->pin, {}, &Parcel::pin);
        for_each_move({first, end}, 1 - round.from, down, inboxes_, round.width,
                      [](Digit* own, const Digit* boxed, std::size_t width) { add_number(own, boxed, width); });
        first = end;
    }
    std::swap(inboxes_[rank], outboxes_[rank]);
}

}  // namespace linexact::ideals
