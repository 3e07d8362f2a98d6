#include "lotflow/model/simulation/outcome.hpp"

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
        case Objective::setup_time: break;
    }
    return setup_time / unit_length;
}

}  // namespace lotflow
