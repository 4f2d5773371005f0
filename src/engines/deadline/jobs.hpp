// Which bundles are counted whole, and what each is expected to cost.
#pragma once

#include "arithmetic/random.hpp"
#include "engines/deadline/bundles.hpp"

namespace linexact::deadline {

/// A bundle to be counted whole.
struct Job {
    Bundle bundle;
    /// Rough, on one thread and for one vector of primes.
    double seconds = 0;
    /// Its part of the whole count's work. The shares of all jobs add up to 1.
    double share = 1;
};

/// Cuts the search tree where branching stops paying.
class JobSearch {
public:
    JobSearch(const Core& core, std::size_t lattice_moves, Context& context);

    /// Depth first, in an order that depends on the core alone.
    [[nodiscard]] std::optional<Job> next();
    void restart() { stack_.assign(1, root_); }
    /// A job drawn with the chance Job::share, for forecasts.
    [[nodiscard]] Job draw(Random& random);
    [[nodiscard]] std::size_t bundles_made() const { return bundles_made_; }

private:
    /// The lowers that can be placed last.
    struct LastLowers {
        explicit LastLowers(const Core& core);
        double count = 0;
        /// The part of the members that is released without a typical one.
        double released = 0;
    };

    [[nodiscard]] Job price(Bundle bundle);
    /// Empty if the job is best left whole.
    [[nodiscard]] std::vector<Job> divide(const Job& job);

    double lattice_moves_;
    LastLowers last_lowers_;
    Pacer pacer_;
    Reservation reservation_;
    std::size_t bundles_made_ = 0;
    Job root_;
    std::vector<Job> stack_;
};

}  // namespace linexact::deadline
