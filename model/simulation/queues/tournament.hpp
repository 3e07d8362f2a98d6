#pragma once
#include <algorithm>
#include <cstdint>
#include <vector>

#include "lotflow/model/simulation/queues/lane.hpp"

namespace lotflow {

/// Finds the lane whose front goes first. Up to eight lanes are simply compared; more form a tree of such groups.
class Tournament {
public:
    explicit Tournament(std::uint32_t lanes) : lanes_(lanes), top_size_(lanes) {
        while (top_size_ > kWays) {
            level_starts_.push_back(top_);
            top_size_ = (top_size_ + kWays - 1) / kWays;
            top_ += top_size_ * kWays;
        }
        nodes_.assign(top_ + std::max(top_size_, 1U), kLastInQueue);
    }

    void clear() { std::fill(nodes_.begin(), nodes_.end(), kLastInQueue); }

    void set(std::uint32_t lane, QueueOrder front) {
        nodes_[lane] = front;
        if (top_ != 0) [[unlikely]] {
            replay_from(lane);
        }
    }

    /// The number of lanes if all are empty.
    [[nodiscard]] std::uint32_t winner() const {
        std::uint32_t node = least(top_, top_size_);
        if (nodes_[top_ + node] == kLastInQueue) return lanes_;
        for (auto start = level_starts_.rbegin(); start != level_starts_.rend(); ++start) {
            node = node * kWays + least(*start + node * kWays, kWays);
        }
        return node;
    }

private:
    static constexpr std::uint32_t kWays = 8;

    [[nodiscard]] std::uint32_t least(std::uint32_t first, std::uint32_t count) const {
        const QueueOrder* const group = &nodes_[first];
        std::uint32_t best = 0;
        for (std::uint32_t other = 1; other < count; ++other) {
            best += (other - best) * static_cast<std::uint32_t>(group[other] < group[best]);
        }
        return best;
    }

    void replay_from(std::uint32_t node) {
        for (std::size_t level = 0; level < level_starts_.size(); ++level) {
            node /= kWays;
            const std::uint32_t group = level_starts_[level] + node * kWays;
            const std::uint32_t above = level + 1 < level_starts_.size() ? level_starts_[level + 1] : top_;
            nodes_[above + node] = nodes_[group + least(group, kWays)];
        }
    }

    /// Level by level, from the lanes up.
    std::vector<QueueOrder> nodes_;
    /// Where each level below the top begins.
    std::vector<std::uint32_t> level_starts_;
    std::uint32_t lanes_;
    std::uint32_t top_ = 0;
    std::uint32_t top_size_;
};

}  // namespace lotflow
