#include "optimizer/execution/cluster/crew.hpp"

namespace lotflow {

Crew::~Crew() {
    {
        const std::lock_guard lock(mutex_);
        is_over_ = true;
    }
    has_news_.notify_all();
    for (std::thread& thread : threads_) thread.join();
}

void Crew::start(Service& service, Parcel parcel) {
    if (threads_.size() == busy_) threads_.emplace_back([this] { work(); });
    {
        const std::lock_guard lock(mutex_);
        orders_.push_back({&service, std::move(parcel)});
    }
    ++busy_;
    has_news_.notify_one();
}

std::optional<Answers> Crew::collect() {
    const std::lock_guard lock(mutex_);
    if (done_.empty()) return std::nullopt;
    Answers answers = std::move(done_.front());
    done_.pop_front();
    --busy_;
    return answers;
}

void Crew::work() {
    std::unique_lock lock(mutex_);
    for (;;) {
        has_news_.wait(lock, [this] { return is_over_ || !orders_.empty(); });
        if (is_over_) return;
        const Order order = std::move(orders_.front());
        orders_.pop_front();
        lock.unlock();
        Answers answers = order.service->answer(order.parcel);
        lock.lock();
        done_.push_back(std::move(answers));
        doorbell_.ring();
    }
}

}  // namespace lotflow
