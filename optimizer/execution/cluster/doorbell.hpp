#pragma once
#include <chrono>
#include <condition_variable>
#include <mutex>

#include "optimizer/execution/cluster/network.hpp"

namespace lotflow {

/// Lets a rank's main thread sleep between its looks at the network, and its other threads wake it.
///
/// A nap is a small part of the time since the last message. So quick exchanges stay quick, and a long wait is free.
class Doorbell {
public:
    /// From any thread. It ends the current nap, or else the next.
    void ring();
    /// A message has come or gone.
    void note_traffic() { last_traffic_ = Clock::now(); }
    void nap(const Network& network);
    [[nodiscard]] Message await_message(Network& network);

private:
    using Clock = std::chrono::steady_clock;

    std::mutex mutex_;
    std::condition_variable rung_;
    bool has_rung_ = false;
    Clock::time_point last_traffic_ = Clock::now();
};

}  // namespace lotflow
