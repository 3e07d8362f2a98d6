#pragma once
#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "lotflow/model/fab/tables.hpp"
#include "lotflow/model/simulation/queues/lane.hpp"

namespace lotflow {

/// The batch that a machine would start now, best lot first.
class Proposal {
public:
    explicit Proposal(std::size_t most_members) : members_(most_members + 1) {}

    /// Starts again with the limits of the first lot's work.
    void open(const Work& lead) {
        count_ = 0;
        lane_ = lead.lane;
        min_ = lead.batch_min;
        max_ = lead.batch_max;
    }

    void add(const Waiting& member) { members_[count_++] = member; }

    [[nodiscard]] std::span<const Waiting> members() const { return {members_.data(), count_}; }
    [[nodiscard]] LaneId lane() const { return lane_; }
    [[nodiscard]] bool is_full() const { return count_ == max_; }
    [[nodiscard]] bool is_short() const { return count_ < min_; }

private:
    std::vector<Waiting> members_;
    std::uint32_t count_ = 0;
    std::uint32_t min_ = 0;
    std::uint32_t max_ = 0;
    LaneId lane_{};
};

}  // namespace lotflow
