#pragma once
#include <condition_variable>
#include <deque>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

#include "optimizer/execution/cluster/doorbell.hpp"
#include "optimizer/execution/cluster/service.hpp"

namespace lotflow {

/// The threads of one rank that answer parcels, while its main thread tends the network. It has as many as it was ever
/// given parcels at once. They are not oneTBB's, which promises no thread beside the caller's on a single core.
class Crew {
public:
    /// It rings for each parcel that is done.
    explicit Crew(Doorbell& doorbell) : doorbell_(doorbell) {}
    /// Waits for the parcels that are under way.
    ~Crew();

    /// The service must last until the answers have been collected, or the crew has ended.
    void start(Service& service, Parcel parcel);
    [[nodiscard]] std::optional<Answers> collect();
    /// The parcels that have been started and not collected.
    [[nodiscard]] std::size_t busy() const { return busy_; }

private:
    struct Order {
        Service* service;
        Parcel parcel;
    };

    void work();

    Doorbell& doorbell_;
    std::size_t busy_ = 0;
    std::vector<std::thread> threads_;
    std::mutex mutex_;
    std::condition_variable has_news_;
    std::deque<Order> orders_;
    std::deque<Answers> done_;
    bool is_over_ = false;
};

}  // namespace lotflow
