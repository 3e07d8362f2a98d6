#include "model/results/outcome.hpp"

#include <algorithm>

namespace lotflow {

double Outcome::operator[](Objective objective) const {
    const double unit_length = in_microseconds(length_of(unit));
    switch (objective) {
        case Objective::weighted_tardiness: return totals.weighted_tardiness / unit_length;
        case Objective::cycle_time_variance: return totals.cycle_times.variance(unit);
        case Objective::timer_violation: return totals.timer_violation / unit_length;
        case Objective::makespan: return in_units(totals.makespan, unit);
        case Objective::mean_cycle_time: return totals.cycle_times.mean(unit);
        case Objective::max_lateness:
            return totals.max_lateness == Time::min() ? 0 : in_units(totals.max_lateness, unit);
        case Objective::tardy_jobs: return static_cast<double>(totals.tardy_jobs);
        case Objective::recirculations: return static_cast<double>(totals.recirculations);
        case Objective::scrapped: return static_cast<double>(totals.scrapped);
        case Objective::standardized_flow_time:
            return completed() == 0 ? 0 : totals.flow_factors / static_cast<double>(completed());
        case Objective::time_per_lot:
            // No lot at all must be worse than one.
            return in_units(span, unit) / std::max(static_cast<double>(completed()), 0.5);
        case Objective::timer_violation_share:
            return totals.timer_checks == 0
                       ? 0
                       : static_cast<double>(totals.timer_misses) / static_cast<double>(totals.timer_checks);
        case Objective::mean_wip: return span > Time::zero() ? totals.lot_time / in_microseconds(span) : 0;
        case Objective::tool_cost: return totals.tool_cost;
        case Objective::setup_time: break;
    }
    return totals.setup_time / unit_length;
}

}  // namespace lotflow
