#pragma once
#include <array>
#include <deque>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

#include <catch2/catch.hpp>

#include "optimizer/execution/cluster.hpp"
#include "optimizer/execution/helper.hpp"

namespace lotflow::testing {

/// Three ranks as threads of one process, where the sanitizers see them. ../ranks has them under MPI.
class MemoryCluster {
public:
    /// `prepare_on` gives each helper its way to prepare a service.
    explicit MemoryCluster(const std::function<PrepareService(int rank)>& prepare_on) {
        for (int rank = 1; rank < kRanks; ++rank) {
            helpers_.emplace_back([this, rank, prepare = prepare_on(rank)] {
                MemoryNetwork network(boxes_, rank);
                serve(network, prepare);
            });
        }
        cluster_.emplace(network_, [this](const std::string& note) { notes_.push_back(note); });
    }

    ~MemoryCluster() {
        cluster_.reset();
        for (std::thread& helper : helpers_) helper.join();
        for (const std::deque<Message>& box : boxes_.of_rank) CHECK(box.empty());
    }

    [[nodiscard]] Cluster* get() { return &*cluster_; }
    [[nodiscard]] const std::vector<std::string>& notes() const { return notes_; }

private:
    static constexpr int kRanks = 3;

    struct Mailboxes {
        std::mutex mutex;
        std::array<std::deque<Message>, kRanks> of_rank;
    };

    class MemoryNetwork final : public Network {
    public:
        MemoryNetwork(Mailboxes& boxes, int rank) : boxes_(boxes), rank_(rank) {}

        [[nodiscard]] int rank() const override { return rank_; }
        [[nodiscard]] int size() const override { return kRanks; }
        [[nodiscard]] bool is_sending() const override { return false; }
        void close() override {}

        void send(int rank, MessageKind kind, std::string body) override {
            const std::lock_guard lock(boxes_.mutex);
            boxes_.of_rank.at(rank).push_back({rank_, kind, std::move(body)});
        }

        void send_to_others(MessageKind kind, std::string body) override {
            for (int rank = 1; rank < kRanks; ++rank) send(rank, kind, body);
        }

        std::optional<Message> poll() override {
            const std::lock_guard lock(boxes_.mutex);
            std::deque<Message>& box = boxes_.of_rank.at(rank_);
            if (box.empty()) return std::nullopt;
            Message message = std::move(box.front());
            box.pop_front();
            return message;
        }

    private:
        Mailboxes& boxes_;
        int rank_;
    };

    Mailboxes boxes_;
    MemoryNetwork network_{boxes_, 0};
    std::vector<std::string> notes_;
    std::vector<std::thread> helpers_;
    std::optional<Cluster> cluster_;
};

}  // namespace lotflow::testing
