#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include <fmt/core.h>

#include "tests/model/properties/checker/checker.hpp"
#include "tests/model/properties/checker/evidence.hpp"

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

double mean_flow_factor(const Evidence& evidence) {
    std::vector<double> factors;
    for (std::size_t index = 0; index < evidence.jobs.size(); ++index) {
        const Trace::Job& job = evidence.trace.jobs[index];
        if (!job.completion || !counts_end(evidence.scenario, *job.completion)) continue;
        const double raw = in_microseconds(evidence.itineraries[index].work);
        factors.push_back(raw == 0 ? 1 : in_microseconds(*job.completion - job.ready) / raw);
    }
    return mean_of(factors);
}

Time time_in_setups(const Evidence& evidence) {
    Time sum{};
    for (const auto& [number, batch] : evidence.batches) {
        const Trace::Operation& lead = *batch.front();
        if (!counts_start(evidence.scenario, lead.taken)) continue;
        sum += setup_between(*evidence.tool(lead).machine, evidence.set_up_for.at(number).task, evidence.task(lead));
    }
    return sum;
}

double mean_wip_of(const Evidence& evidence) {
    const Time warmup = evidence.scenario.simulation.warmup;
    const Time end = evidence.trace.end;
    double lot_time = 0;
    for (const Trace::Job& job : evidence.trace.jobs) {
        const Interval stay = evidence.stay(job);
        lot_time += std::max(in_microseconds(stay.to - std::max(stay.from, warmup)), 0.0);
    }
    return end > warmup ? lot_time / in_microseconds(end - warmup) : 0;
}

std::map<Objective, double> objectives_of(const Evidence& evidence) {
    using enum Objective;
    const Scenario& scenario = evidence.scenario;
    const TimeUnit unit = scenario.time_unit;
    std::map<Objective, double> values;
    std::vector<double> cycle_times;
    std::vector<double> latenesses;
    for (const Trace::Job& job : evidence.trace.jobs) {
        const Time left = evidence.stay(job).to;
        if ((!job.completion && !job.scrapped) || !counts_end(scenario, left)) continue;
        values[makespan] = std::max(values[makespan], in_units(left, unit));
        values[scrapped] += job.scrapped ? 1 : 0;
        if (job.completion) cycle_times.push_back(in_units(left - job.ready, unit));
        if (!job.completion || !job.due) continue;
        latenesses.push_back(in_units(left - *job.due, unit));
        values[weighted_tardiness] += job.weight * std::max(latenesses.back(), 0.0);
        values[tardy_jobs] += left > *job.due ? 1 : 0;
    }
    for (const Trace::Operation& operation : evidence.trace.operations) {
        if (counts_start(scenario, operation)) values[timer_violation] += in_units(operation.timer_violation, unit);
    }
    for (const Trace::Recirculation& back : evidence.trace.recirculations) {
        values[recirculations] += counts_end(scenario, back.time) ? 1 : 0;
    }
    values[setup_time] = in_units(time_in_setups(evidence), unit);
    values[standardized_flow_time] = mean_flow_factor(evidence);
    values[mean_cycle_time] = mean_of(cycle_times);
    values[cycle_time_variance] = variance_of(cycle_times);
    values[max_lateness] = latenesses.empty() ? 0 : std::ranges::max(latenesses);
    const double span = in_units(evidence.trace.end - scenario.simulation.warmup, unit);
    values[time_per_lot] = cycle_times.empty() ? 2 * span : span / static_cast<double>(cycle_times.size());
    values[mean_wip] = mean_wip_of(evidence);
    for (const Machine& machine : scenario.machines) values[tool_cost] += machine.count * machine.cost;
    return values;
}

}  // namespace

bool close(double one, double other) { return std::abs(one - other) <= 1e-9 * std::max(1.0, std::abs(one)); }

Faults check_objectives(const Scenario& scenario, const Trace& trace, const Outcome& outcome) {
    const Evidence evidence = gather_evidence(scenario, trace);
    Faults faults = evidence.faults;
    if (!faults.empty()) return faults;
    std::map<Objective, double> traced = objectives_of(evidence);
    for (const Objective objective : kAllObjectives) {
        // A trace sums the timers of a step, so it cannot say how many of them were missed.
        if (objective == Objective::timer_violation_share) continue;
        if (close(traced[objective], outcome[objective])) continue;
        faults.push_back(
            fmt::format("{} is {}, but {} by the trace", name_of(objective), outcome[objective], traced[objective]));
    }
    const auto started = std::ranges::count_if(trace.operations, [](const auto& done) { return done.start != kNever; });
    if (std::cmp_not_equal(outcome.operation_count, started)) faults.emplace_back("the operation count is wrong");
    const auto unfinished = std::ranges::count_if(
        trace.jobs, [&](const Trace::Job& job) { return job.ready < trace.end && !job.completion && !job.scrapped; });
    if (std::cmp_not_equal(outcome.unfinished, unfinished)) faults.emplace_back("the unfinished lots are miscounted");
    return faults;
}

}  // namespace lotflow::properties
