#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include <fmt/core.h>

#include "properties/checker/checker.hpp"

namespace lotflow::properties {
namespace {

double mean_of(const std::vector<double>& values) {
    return values.empty() ? 0 : std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

double variance_of(const std::vector<double>& values) {
    const double mean = mean_of(values);
    double squares = 0;
    for (const double value : values) squares += (value - mean) * (value - mean);
    return values.size() < 2 ? 0 : squares / static_cast<double>(values.size() - 1);
}

std::map<Objective, double> objectives_of(const Trace& trace, TimeUnit unit) {
    using enum Objective;
    std::map<Objective, double> values;
    std::vector<double> cycle_times;
    std::vector<double> latenesses;
    for (const Trace::Job& job : trace.jobs) {
        const Time left = job.completion.value_or(job.scrapped.value_or(Time::zero()));
        values[makespan] = std::max(values[makespan], in_units(left, unit));
        values[scrapped] += job.scrapped ? 1 : 0;
        if (job.completion) cycle_times.push_back(in_units(left - job.ready, unit));
        if (!job.completion || !job.due) continue;
        latenesses.push_back(in_units(left - *job.due, unit));
        values[weighted_tardiness] += job.weight * std::max(latenesses.back(), 0.0);
        values[tardy_jobs] += left > *job.due ? 1 : 0;
    }
    for (const Trace::Operation& operation : trace.operations) {
        values[timer_violation] += in_units(operation.timer_violation, unit);
    }
    values[mean_cycle_time] = mean_of(cycle_times);
    values[cycle_time_variance] = variance_of(cycle_times);
    values[max_lateness] = latenesses.empty() ? 0 : std::ranges::max(latenesses);
    values[recirculations] = static_cast<double>(trace.recirculations.size());
    return values;
}

}  // namespace

bool close(double one, double other) { return std::abs(one - other) <= 1e-9 * std::max(1.0, std::abs(one)); }

Faults check_objectives(const Scenario& scenario, const Trace& trace, const Outcome& outcome) {
    Faults faults;
    std::map<Objective, double> traced = objectives_of(trace, scenario.time_unit);
    for (const Objective objective : kAllObjectives) {
        if (close(traced[objective], outcome[objective])) continue;
        faults.push_back(
            fmt::format("{} is {}, but {} by the trace", name_of(objective), outcome[objective], traced[objective]));
    }
    if (outcome.operation_count != trace.operations.size()) faults.emplace_back("the operation count is wrong");
    return faults;
}

}  // namespace lotflow::properties
