#pragma once
#include <cstdint>

#include "engine/moments.hpp"
#include "engine/time.hpp"
#include "model/scenario/objective.hpp"

namespace lotflow {
namespace detail {

/// What the simulator adds up as it goes. Scrapped jobs have no cycle time and no lateness.
struct RunTotals {
    /// Of the completed jobs.
    Moments cycle_times;
    /// In microseconds. Sums of times are doubles: exact up to 285 years, and beyond that they round, not overflow.
    double weighted_tardiness = 0;
    double timer_violation = 0;
    double setup_time = 0;
    /// The sum of cycle time / raw processing time. A job with no processing time counts as 1.
    double flow_factors = 0;
    /// The integral of the work in process. During a run it lacks the time up to now of the lots in the fab.
    double lot_time = 0;
    /// The time from release to scrapping, of all scrapped lots.
    double scrapped_lot_time = 0;
    double tool_cost = 0;
    /// When the last job left the fab.
    Time makespan{};
    /// Time::min() until a job with a due date completes.
    Time max_lateness = Time::min();
    std::uint64_t tardy_jobs = 0;
    std::uint64_t recirculations = 0;
    std::uint64_t scrapped = 0;
    /// Timed steps that started and timers that expired, and how many of both were too late.
    std::uint64_t timer_checks = 0;
    std::uint64_t timer_misses = 0;
    /// When the streams' next lot was planned for: before the end if `wip_cap` held it back, kNever if there is none.
    Time next_release = kNever;
};

}  // namespace detail

/// What one run achieved after its warm-up.
struct Outcome {
    TimeUnit unit = TimeUnit::hours;
    /// The time that the figures cover.
    Time span{};
    /// The lots that were in the fab when `until` ended the run. They count only in `mean_wip`.
    std::uint64_t unfinished = 0;
    /// Operations started, the warm-up's included.
    std::uint64_t operation_count = 0;
    /// For lotflow itself.
    detail::RunTotals totals;

    /// The objective's value, in the scenario's time unit.
    [[nodiscard]] double operator[](Objective objective) const;
    /// The jobs that ended their last step.
    [[nodiscard]] std::uint64_t completed() const { return totals.cycle_times.count(); }
};

}  // namespace lotflow
