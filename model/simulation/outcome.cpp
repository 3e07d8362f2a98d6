#include "lotflow/model/simulation/outcome.hpp"

#include <algorithm>

namespace lotflow {

double Outcome::operator[](Objective objective) const {
    const double unit_length = in_microseconds(length_of(unit));
    switch (objective) {
        case Objective::weighted_tardiness: return weighted_tardiness / unit_length;
        case Objective::cycle_time_variance: return cycle_times.variance(unit);
        case Objective::timer_violation: return timer_violation / unit_length;
        case Objective::makespan: return in_units(makespan, unit);
        case Objective::mean_cycle_time: return cycle_times.mean(unit);
        case Objective::max_lateness: return max_lateness == Time::min() ? 0 : in_units(max_lateness, unit);
        case Objective::tardy_jobs: return static_cast<double>(tardy_jobs);
        case Objective::recirculations: return static_cast<double>(recirculations);
        case Objective::scrapped: return static_cast<double>(scrapped);
        case Objective::standardized_flow_time:
            return cycle_times.count() == 0 ? 0 : flow_factors / static_cast<double>(cycle_times.count());
        case Objective::time_per_lot:
            // No lot at all must be worse than one.
            return in_units(span, unit) / std::max(static_cast<double>(cycle_times.count()), 0.5);
        case Objective::timer_violation_share:
            return timer_checks == 0 ? 0 : static_cast<double>(timer_misses) / static_cast<double>(timer_checks);
        case Objective::mean_wip: return span > Time::zero() ? lot_time / in_microseconds(span) : 0;
        case Objective::tool_cost: return tool_cost;
        case Objective::setup_time: break;
    }
    return setup_time / unit_length;
}

}  // namespace lotflow
