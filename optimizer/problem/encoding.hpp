#pragma once
#include <cstdint>
#include <span>
#include <vector>

#include "model/fab/fab.hpp"
#include "model/plan/plan.hpp"
#include "model/results/trace.hpp"
#include "optimizer/pareto/bucket_sorter.hpp"
#include "optimizer/search/black_box.hpp"

namespace lotflow {

/// What random keys say of a schedule. Each thread needs a copy of its own.
///
/// With `sequence` there is a key for each job. With `operations` there is one for each step of each job, and the k-th
/// smallest of a job's keys places its k-th step. All machines' lines are cut from that one order, which agrees with
/// every route, so no key vector can deadlock. Picks follow, for alternatives and for where batches end.
class Encoding {
public:
    Encoding(const Fab& fab, ScheduleKeys keys);

    [[nodiscard]] const KeyLayout& layout() const { return layout_; }
    [[nodiscard]] std::size_t key_count() const { return layout_.order_keys + layout_.picks.size(); }

    /// Reads the first key_count() keys. The plan is valid until the next call. Allocates nothing.
    [[nodiscard]] Plan decode(std::span<const double> keys);

    /// Keys that decode to the plan, as far as they can say it. What the plan leaves out comes last.
    [[nodiscard]] std::vector<double> encode(const Plan& plan) const;
    /// Keys that imitate a simulated schedule.
    [[nodiscard]] std::vector<double> encode(const Trace& trace) const;

private:
    /// Where a job's steps are among the order keys and among a plan's choices.
    struct JobKeys {
        std::uint32_t first_key = 0;
        std::uint32_t first_step = 0;
        std::uint32_t step_count = 0;
        std::uint32_t first_choice = 0;
    };

    /// What one pick decides.
    struct Target {
        std::uint32_t choice = 0;
        bool is_batch_mark = false;
    };

    void lay_out_operations();
    [[nodiscard]] std::vector<std::uint32_t> key_order_of(const Plan& plan) const;

    Fab fab_;
    ScheduleKeys kind_;
    KeyLayout layout_;
    std::vector<JobKeys> jobs_;
    std::vector<Target> targets_;
    BucketSorter sorter_;
    std::vector<std::uint32_t> next_steps_;
    std::vector<std::uint32_t> sequence_;
    std::vector<PlannedOperation> operations_;
    std::vector<OperationChoice> choices_;
};

}  // namespace lotflow
