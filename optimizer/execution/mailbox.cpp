#include "optimizer/execution/mailbox.hpp"

#include <algorithm>
#include <utility>

namespace lotflow {
namespace {

constexpr std::chrono::microseconds kShortestNap{20};
constexpr std::chrono::microseconds kLongestNap{4000};
/// The receiver of a long message spins until the sender has moved it on.
constexpr std::chrono::microseconds kLongestNapWhileSending{200};
constexpr int kNapsPerSilence = 32;

}  // namespace

void Mailbox::send(int rank, MessageKind kind, std::string body) {
    const std::lock_guard lock(mutex_);
    if (has_left_) return;
    has_left_ = kind == MessageKind::farewell;
    network_.send(rank, kind, std::move(body));
    note_traffic();
}

void Mailbox::send_to_others(MessageKind kind, std::string body) {
    const std::lock_guard lock(mutex_);
    network_.send_to_others(kind, std::move(body));
    note_traffic();
}

Message Mailbox::receive() {
    std::unique_lock lock(mutex_);
    for (;;) {
        if (std::optional<Message> message = network_.poll()) {
            note_traffic();
            return std::move(*message);
        }
        const Clock::duration silence = Clock::now() - last_traffic_;
        traffic_.wait_for(lock,
                          std::clamp<Clock::duration>(silence / kNapsPerSilence, kShortestNap,
                                                      network_.is_sending() ? kLongestNapWhileSending : kLongestNap));
    }
}

void Mailbox::close() {
    const std::lock_guard lock(mutex_);
    network_.close();
}

void Mailbox::note_traffic() {
    last_traffic_ = Clock::now();
    traffic_.notify_one();
}

}  // namespace lotflow
