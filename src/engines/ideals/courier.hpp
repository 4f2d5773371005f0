// The moves by pinned elements, which lead from one part to another. Both ends list them in the same order and know
// how many there are, so a message is nothing but values.
#pragma once

#include "engines/ideals/part.hpp"

namespace linexact::ideals {

class Courier {
public:
    Courier(const Partition& partition, Context& context) : partition_(partition), context_(context) {}

    /// Adds the values at index `from` of all parts to the other level, for those moves. All processes call it
    /// together, with their parts in rising order. The more `rounds`, the less is under way at a time.
    void carry_over(std::span<Part> parts, std::size_t from, std::size_t rounds);

private:
    /// Some moves of one part by one element, and where their values lie in the box for a process.
    struct Parcel {
        Part* part;
        std::size_t pin;
        Column column;
        std::size_t rank;
        std::size_t end;
        unsigned process;
        std::size_t offset;
    };
    struct Manifest {
        /// By rising pin.
        std::vector<Parcel> parcels;
        /// The digits for each process.
        std::vector<std::size_t> sizes;
    };
    struct Round {
        std::size_t from;
        std::size_t width;
        std::size_t number;
        std::size_t count;
    };

    /// What leaves the parts (up), or reaches them (down).
    [[nodiscard]] Manifest list(std::span<Part> parts, Way way, const Round& round) const;
    void pack(const Manifest& outgoing, const Round& round);
    void exchange(const Manifest& outgoing, const Manifest& incoming);
    void unpack(const Manifest& incoming, const Round& round);
    template <class Visit>
    void for_each_move(std::span<const Parcel> parcels, std::size_t index, Way way, std::vector<Buffer<Digit>>& boxes,
                       std::size_t width, const Visit& visit);

    const Partition& partition_;
    Context& context_;
    std::vector<Buffer<Digit>> outboxes_;
    std::vector<Buffer<Digit>> inboxes_;
};

}  // namespace linexact::ideals
