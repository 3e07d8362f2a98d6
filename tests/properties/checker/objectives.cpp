#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include <fmt/core.h>

#include "properties/cases/itinerary.hpp"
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

double mean_flow_factor(const Scenario& scenario, const Trace& trace) {
    const std::vector<Itinerary> itineraries = itineraries_of(scenario);
    std::vector<double> factors;
    for (std::size_t index = 0; index < trace.jobs.size(); ++index) {
        const Trace::Job& job = trace.jobs[index];
        const double raw = in_microseconds(itineraries[index].tasks.front().remaining);
        if (job.completion) factors.push_back(raw == 0 ? 1 : in_microseconds(*job.completion - job.ready) / raw);
    }
    return mean_of(factors);
}

std::map<Objective, double> objectives_of(const Scenario& scenario, const Trace& trace) {
    using enum Objective;
    const TimeUnit unit = scenario.time_unit;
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
    std::set<std::uint64_t> batches;
    for (const Trace::Operation& operation : trace.operations) {
        if (batches.insert(operation.batch).second)
            values[setup_time] += in_units(operation.start - operation.taken, unit);
        values[timer_violation] += in_units(operation.timer_violation, unit);
    }
    values[standardized_flow_time] = mean_flow_factor(scenario, trace);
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
    std::map<Objective, double> traced = objectives_of(scenario, trace);
    for (const Objective objective : kAllObjectives) {
        if (close(traced[objective], outcome[objective])) continue;
        faults.push_back(
            fmt::format("{} is {}, but {} by the trace", name_of(objective), outcome[objective], traced[objective]));
    }
    if (outcome.operation_count != trace.operations.size()) faults.emplace_back("the operation count is wrong");
    return faults;
}

}  // namespace lotflow::properties
