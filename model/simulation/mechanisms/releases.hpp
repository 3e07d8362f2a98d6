#pragma once
#include <cstdint>
#include <span>
#include <vector>

#include "lotflow/model/fab/tables.hpp"

namespace lotflow {

/// Hands out the scenario's jobs by ready time, and at equal times in sequence order, which keeps fifo lanes sorted.
class Releases {
public:
    explicit Releases(const FabTables& fab);

    void reset(std::span<const std::uint32_t> sequence) {
        next_slot_ = first_slot_;
        for (const std::uint32_t job : sequence) order_[next_slot_[group_of_job_[job]]++] = id_at<LotId>(job);
        next_group_ = 0;
    }

    /// kNever when all are out.
    [[nodiscard]] Time next_time() const { return times_[next_group_]; }

    /// The jobs that are ready at next_time().
    std::span<const LotId> pop() {
        const std::uint32_t first = first_slot_[next_group_];
        return {order_.data() + first, first_slot_[++next_group_] - first};
    }

private:
    // A group is the jobs of one ready time. A last, empty one is never ready.
    std::vector<Time> times_;
    std::vector<std::uint32_t> first_slot_;
    std::vector<std::uint32_t> next_slot_;
    std::vector<std::uint32_t> group_of_job_;
    std::vector<LotId> order_;
    std::uint32_t next_group_ = 0;
};

}  // namespace lotflow
