// The helper threads of one call. They end with it: a pool that lived on, as oneTBB's does, would not survive the
// forks that Sage makes.
#pragma once

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace linexact {

class Workers {
public:
    /// Starts as many of `helpers` threads as the system allows.
    explicit Workers(unsigned helpers);
    Workers(const Workers&) = delete;
    Workers& operator=(const Workers&) = delete;
    ~Workers();

    /// Runs job(0) here, and job(w) on each helper w = 1, 2, ... that wakes before job(0) ends. Calls `while_waiting`
    /// every few milliseconds until those have returned. Neither function may throw.
    void run(const std::function<void(unsigned)>& job, const std::function<void()>& while_waiting);

private:
    void serve(unsigned worker);

    std::mutex mutex_;
    std::condition_variable posted_;
    std::condition_variable finished_;
    const std::function<void(unsigned)>* job_ = nullptr;
    std::atomic<std::uint64_t> round_ = 0;
    std::atomic<unsigned> busy_ = 0;
    bool closing_ = false;
    std::vector<std::thread> threads_;
};

}  // namespace linexact
