#include "support/local_cluster.hpp"

#include <flint/flint.h>

#include <algorithm>
#include <condition_variable>
#include <mutex>
#include <stdexcept>
#include <thread>
#include <utility>
#include <vector>

namespace linexact::test {
namespace {

/// Messages are copied when they are posted, so that a process may unwind while others still read.
using Letters = std::vector<std::vector<std::byte>>;

class PostOffice {
public:
    explicit PostOffice(unsigned size) : posted_(size, Letters(size)), sorted_(size) {}

    [[nodiscard]] unsigned size() const { return static_cast<unsigned>(sorted_.size()); }

    Letters swap_letters(unsigned rank, std::span<const Cluster::Message> outgoing) {
        if (outgoing.size() != size()) throw std::logic_error("an exchange needs a message for each process");
        std::unique_lock lock(mutex_);
        for (unsigned to = 0; to < size(); ++to) posted_[to][rank].assign(outgoing[to].begin(), outgoing[to].end());
        const std::size_t round = round_;
        if (++waiting_ == size()) {
            sorted_ = std::exchange(posted_, std::vector(size(), Letters(size())));
            waiting_ = 0;
            ++round_;
            changed_.notify_all();
        }
        changed_.wait(lock, [&] { return round_ != round || someone_left_; });
        if (round_ == round) throw std::runtime_error("another process has left the cluster");
        return std::move(sorted_[rank]);
    }

    void leave(const std::exception_ptr& failure) {
        const std::lock_guard lock(mutex_);
        if (!first_failure_) first_failure_ = failure;
        someone_left_ = true;
        changed_.notify_all();
    }

    void rethrow_failure() const {
        if (first_failure_) std::rethrow_exception(first_failure_);
    }

private:
    std::mutex mutex_;
    std::condition_variable changed_;
    std::vector<Letters> posted_;
    std::vector<Letters> sorted_;
    std::size_t round_ = 0;
    unsigned waiting_ = 0;
    bool someone_left_ = false;
    std::exception_ptr first_failure_;
};

class LocalCluster : public Cluster {
public:
    LocalCluster(PostOffice& office, unsigned rank) : office_(office), rank_(rank) {}

    [[nodiscard]] unsigned rank() const override { return rank_; }
    [[nodiscard]] unsigned size() const override { return office_.size(); }
    void exchange(std::span<const Message> outgoing, const Inbox& inbox) override {
        const Letters letters = office_.swap_letters(rank_, outgoing);
        // As under MPI, nothing arrives until all the room has been given.
        std::vector<std::byte*> rooms;
        for (unsigned sender = 0; sender < size(); ++sender) rooms.push_back(inbox(sender, letters[sender].size()));
        for (unsigned sender = 0; sender < size(); ++sender) std::ranges::copy(letters[sender], rooms[sender]);
    }

private:
    PostOffice& office_;
    unsigned rank_;
};

}  // namespace

void run_on_local_cluster(unsigned size, const std::function<void(Cluster&)>& process) {
    PostOffice office(size);
    std::vector<std::jthread> threads;
    for (unsigned rank = 0; rank < size; ++rank) {
        threads.emplace_back([&, rank] {
            try {
                LocalCluster cluster(office, rank);
                process(cluster);
                office.leave(nullptr);
            } catch (...) {
                office.leave(std::current_exception());
            }
            flint_cleanup();
        });
    }
    threads.clear();
    office.rethrow_failure();
}

}  // namespace linexact::test
