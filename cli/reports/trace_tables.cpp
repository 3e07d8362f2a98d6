#include "lotflow/cli/reports/trace_tables.hpp"

#include <algorithm>
#include <map>

namespace lotflow::cli {
namespace {

std::optional<Time> if_reached(Time time) { return time == kNever ? std::nullopt : std::optional(time); }

Table job_table(const Trace& trace, TimeUnit unit) {
    Table table{
        .columns = {"id", "ready", "due", "weight", "completion", "cycle_time", "tardiness", "scrapped_at", "product"},
        .unit = unit};
    for (const Trace::Job& job : trace.jobs) {
        std::optional<Time> cycle_time;
        std::optional<Time> tardiness;
        if (job.completion) cycle_time = *job.completion - job.ready;
        if (job.completion && job.due) tardiness = std::max(*job.completion - *job.due, Time::zero());
        table.add(
            {job.id, job.ready, job.due, job.weight, job.completion, cycle_time, tardiness, job.scrapped, job.product});
    }
    return table;
}

Table operation_table(const Scenario& scenario, const Trace& trace) {
    Table table{
        .columns = {"job", "step", "machine", "tool", "batch", "arrival", "setup", "start", "end", "timer_violation"},
        .unit = scenario.time_unit};
    for (const Trace::Operation& operation : trace.operations) {
        const Machine& machine = scenario.machines[operation.machine];
        std::optional<Time> setup;
        if (machine.setup && operation.start != kNever) setup = operation.start - operation.taken;
        table.add({trace.jobs[operation.job].id, operation.step_name, machine.name, operation.tool + 1,
                   operation.batch + 1, operation.arrival, setup, if_reached(operation.start),
                   if_reached(operation.end), operation.timer_violation});
    }
    return table;
}

/// The recirculations or the reworks. `step` is where each began.
template <class Return>
Table return_table(const Scenario& scenario, const Trace& trace, const std::vector<Return>& returns,
                   std::uint32_t Return::*step, const char* step_heading) {
    std::map<std::string_view, const std::vector<Step>*> routes;
    for (const Route& route : scenario.routes) routes.emplace(route.name, &route.steps);
    const auto steps_of = [&](std::uint32_t number) -> const std::vector<Step>& {
        if (const auto& stream = trace.jobs[number].release) return *routes.at(scenario.releases[*stream].route);
        const Job& job = scenario.jobs[number];
        return job.route.empty() ? job.steps : *routes.at(job.route);
    };

    Table table{.columns = {"job", "time", step_heading, "back_to"}, .unit = scenario.time_unit};
    for (const Return& event : returns) {
        const std::vector<Step>& steps = steps_of(event.job);
        table.add({trace.jobs[event.job].id, event.time, steps[event.*step].label(), steps[event.back_to].label()});
    }
    return table;
}

Table stop_table(const Scenario& scenario, const Trace& trace) {
    constexpr std::array kKinds{"breakdown", "maintenance", "off_shift"};
    Table table{.columns = {"machine", "tool", "kind", "start", "end"}, .unit = scenario.time_unit};
    for (const Trace::Stop& stop : trace.stops) {
        table.add({scenario.machines[stop.machine].name, stop.tool + 1, kKinds.at(static_cast<std::size_t>(stop.kind)),
                   stop.start, stop.end});
    }
    return table;
}

}  // namespace

std::vector<Table> trace_tables(const Scenario& scenario, const Trace& trace) {
    std::vector<Table> tables;
    tables.push_back(job_table(trace, scenario.time_unit));
    tables.push_back(operation_table(scenario, trace));
    tables.push_back(
        return_table(scenario, trace, trace.recirculations, &Trace::Recirculation::timed_step, "timed_step"));
    tables.push_back(return_table(scenario, trace, trace.reworks, &Trace::Rework::step, "step"));
    tables.push_back(stop_table(scenario, trace));
    return tables;
}

}  // namespace lotflow::cli
