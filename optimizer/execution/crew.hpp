#pragma once
#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace lotflow {

/// The threads that do a rank's tasks, as many as it was ever given at once. They are not oneTBB's, which promises no
/// thread beside the caller's, and the caller has messages to tend.
class Crew {
public:
    /// Waits for the jobs that are under way.
    ~Crew();

    /// The job must not throw.
    void start(std::function<void()> job);

private:
    void work();

    std::mutex mutex_;
    std::condition_variable has_news_;
    std::deque<std::function<void()>> jobs_;
    std::size_t idle_ = 0;
    bool is_over_ = false;
    std::vector<std::thread> threads_;
};

}  // namespace lotflow
