#pragma once
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <string>

#include "optimizer/execution/network.hpp"

namespace lotflow {

/// A Network on which any thread may send, while one waits for messages.
class Mailbox {
public:
    explicit Mailbox(Network& network) : network_(network) {}

    /// Nothing is sent after a farewell.
    void send(int rank, MessageKind kind, std::string body);
    void send_to_others(MessageKind kind, std::string body);
    /// Sleeps between its looks at the network, for a small part of the time since the last message. So quick exchanges
    /// stay quick, and a long wait is free.
    [[nodiscard]] Message receive();
    void close();

private:
    using Clock = std::chrono::steady_clock;

    void note_traffic();

    Network& network_;
    std::mutex mutex_;
    std::condition_variable traffic_;
    Clock::time_point last_traffic_ = Clock::now();
    bool has_left_ = false;
};

}  // namespace lotflow
