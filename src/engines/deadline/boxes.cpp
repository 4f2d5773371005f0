#include "engines/deadline/boxes.hpp"

#include "arithmetic/residues.hpp"
#include "engines/deadline/box_pass.hpp"
#include "poset/bound.hpp"

#include <linexact/errors.hpp>

#include <flint/ulong_extras.h>

namespace linexact::deadline {
namespace {

/// Less work than this is over before another thread has started.
constexpr double seconds_worth_threads = 1e-3;

}  // namespace

struct BundleCounter::Workspace {
    Workspace(const Lattice& lattice, std::size_t lanes, Context& context)
        : schedule(lattice, context), scratch(context.memory()), sums(context.memory(), lanes) {}

    Schedule schedule;
    const Job* planned = nullptr;
    Scratch scratch;
    Buffer<std::uint32_t> sums;
};

BundleCounter::BundleCounter(const Core& core, const Lattice& lattice, Context& context)
    : lattice_(lattice),
      context_(context),
      primes_(primes_for(count_bits_bound(*core.dag, context), prime_bits)),
      path_(path_for_primes(primes_.size(), context.vector_path())),
      lanes_(lane_count(path_)),
      passes_((primes_.size() + lanes_ - 1) / lanes_),
      constants_per_pass_((2 * core.members.size() + 5) * lanes_),
      constants_(context.memory(), passes_ * constants_per_pass_) {
    tabulate_factorials();
}

BundleCounter::~BundleCounter() = default;

double BundleCounter::relative_cost() const { return relative_lane_cost(primes_.size()); }

// Spare lanes have the modulus 0, and what they compute is never read.
void BundleCounter::tabulate_factorials() {
    const std::size_t last = (constants_per_pass_ / lanes_ - 3) / 2;
    for (std::size_t index = 0; index < primes_.size(); ++index) {
        context_.poll();
        const std::uint64_t prime = primes_[index];
        std::uint32_t* lane = &constants_[index / lanes_ * constants_per_pass_ + index % lanes_];
        lane[0] = static_cast<std::uint32_t>(prime);
        std::uint64_t factor = lane[lanes_] = to_factor(1, prime);
        for (std::size_t i = 1; i <= last; ++i) lane[(2 * i + 1) * lanes_] = factor = factor * i % prime;
        factor = to_factor(to_factor(n_invmod(factor, prime), prime), prime);
        for (std::size_t i = last + 1; i-- > 0; factor = factor * i % prime) lane[(2 * i + 2) * lanes_] = factor;
    }
}

void BundleCounter::run(const Job& job, std::size_t pass, Workspace& workspace) const {
    if (std::exchange(workspace.planned, &job) != &job) workspace.schedule.plan(job.bundle);
    const std::size_t room = saturated_bytes(workspace.schedule.room() * static_cast<double>(lanes_));
    if (Buffer<std::uint32_t>& boxes = workspace.scratch.boxes; room > boxes.size()) boxes.resize(room);
    run_on(path_, [&](auto on) {
        BoxPass<decltype(on)::path>(workspace.schedule, &constants_[pass * constants_per_pass_], workspace.scratch,
                                    context_)
            .run(&workspace.sums[pass * lanes_]);
    });
}

Integer BundleCounter::take_sum() {
    std::vector<std::uint64_t> residues(primes_.size());
    for (const auto& workspace : workspaces_) {
        if (!workspace) continue;
        workspace->planned = nullptr;
        for (std::size_t index = 0; index < residues.size(); ++index) {
            residues[index] += std::exchange(workspace->sums[index], 0);
        }
    }
    return reconstruct(residues, primes_);
}

Integer BundleCounter::count(std::span<const Job> jobs, const std::function<void()>& finished) {
    double seconds = 0;
    for (const Job& job : jobs) seconds += job.seconds * relative_cost();
    const std::size_t tasks = jobs.size() * passes_;
    std::size_t threads =
        seconds < seconds_worth_threads ? 1 : std::min<std::size_t>({tasks, most_threads_, context_.threads()});
    std::atomic<std::size_t> next = 0;
    const auto work = [&](std::size_t thread, unsigned /*worker*/) {
        std::unique_ptr<Workspace>& workspace = workspaces_[thread];
        for (std::size_t task = next++; task < tasks; task = next++) {
            context_.poll();
            if (!workspace) workspace = std::make_unique<Workspace>(lattice_, passes_ * lanes_, context_);
            const Job& job = jobs[task / passes_];
            run(job, task % passes_, *workspace);
            if (task % passes_ != passes_ - 1) continue;
            context_.add_states(saturated_bytes(workspace->schedule.states()));
            finished();
        }
    };
    while (true) {
        workspaces_.resize(std::max(workspaces_.size(), threads));
        try {
            context_.parallel_for(threads, work);
            return take_sum();
        } catch (const LimitError& error) {
            // Each thread holds boxes of its own, so fewer threads may fit.
            if (error.limit() != Limit::memory || workspaces_.size() == 1) throw;
            workspaces_.clear();
            most_threads_ = threads = std::max<std::size_t>(threads / 2, 1);
            next = 0;
        }
    }
}

}  // namespace linexact::deadline
