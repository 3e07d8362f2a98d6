#include "optimizer/execution/crew.hpp"

#include <utility>

namespace lotflow {

Crew::~Crew() {
    {
        const std::lock_guard lock(mutex_);
        is_over_ = true;
    }
    has_news_.notify_all();
    for (std::thread& thread : threads_) thread.join();
}

void Crew::start(std::function<void()> job) {
    const std::lock_guard lock(mutex_);
    if (idle_ == 0) {
        threads_.emplace_back([this] { work(); });
        ++idle_;
    }
    jobs_.push_back(std::move(job));
    --idle_;
    has_news_.notify_one();
}

void Crew::work() {
    for (std::unique_lock lock(mutex_);; ++idle_) {
        has_news_.wait(lock, [this] { return is_over_ || !jobs_.empty(); });
        if (is_over_) return;
        std::function<void()> job = std::move(jobs_.front());
        jobs_.pop_front();
        lock.unlock();
        std::exchange(job, {})();
        lock.lock();
    }
}

}  // namespace lotflow
