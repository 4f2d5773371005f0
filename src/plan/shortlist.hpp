// Choosing among the methods for one piece, from their forecasts.
#pragma once

#include "plan/candidate.hpp"

namespace linexact {

inline constexpr double hopeless_seconds = 365 * 86400;

/// A quick look stops at a method that promises to be done before the others could be asked.
enum class Look { quick, thorough };

struct Shortlist {
    /// The most promising first. Empty only if no method can meet the need.
    std::vector<Candidate> candidates;
    /// No candidate is expected to end within the memory limit and a year.
    bool hopeless = false;
    /// Some methods were not asked.
    bool partial = false;
    /// For the candidates' copies of the piece.
    Reservation reservation;
};

/// Spends a few percent of the best forecast on forecasting, and half a second at most. It depends on neither the
/// clock nor the threads. With Direction::automatic, a method whose cost depends on the direction enters twice.
[[nodiscard]] Shortlist shortlist(const Piece& piece, std::span<const Method> methods, Direction direction, Need need,
                                  Look look, Context& context);

/// The same, with the methods and the direction that the options ask for.
[[nodiscard]] Shortlist shortlist(const Piece& piece, Need need, Look look, Context& context);

/// Users would rather hear that the memory is short for the faster one than wait a hundred times as long.
[[nodiscard]] bool is_worth_waiting_for(const Candidate& leaner, const Candidate& faster);

/// The wall-clock time and the memory of each process, with the threads and processes at hand.
[[nodiscard]] Forecast on_this_machine(const Candidate& candidate, Context& context);

}  // namespace linexact
