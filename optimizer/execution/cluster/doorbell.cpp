#include "optimizer/execution/cluster/doorbell.hpp"

#include <algorithm>

namespace lotflow {
namespace {

constexpr std::chrono::microseconds kShortestNap{20};
constexpr std::chrono::microseconds kLongestNap{4000};
/// The receiver of a long message spins until the sender has moved it on.
constexpr std::chrono::microseconds kLongestNapWhileSending{200};
constexpr int kNapsPerSilence = 32;

}  // namespace

void Doorbell::ring() {
    {
        const std::lock_guard lock(mutex_);
        has_rung_ = true;
    }
    rung_.notify_one();
}

void Doorbell::nap(const Network& network) {
    const Clock::duration length =
        std::clamp<Clock::duration>((Clock::now() - last_traffic_) / kNapsPerSilence, kShortestNap,
                                    network.is_sending() ? kLongestNapWhileSending : kLongestNap);
    std::unique_lock lock(mutex_);
    rung_.wait_for(lock, length, [this] { return has_rung_; });
    has_rung_ = false;
}

Message Doorbell::await_message(Network& network) {
    for (;; nap(network)) {
        if (std::optional<Message> message = network.poll()) {
            note_traffic();
            return std::move(*message);
        }
    }
}

}  // namespace lotflow
