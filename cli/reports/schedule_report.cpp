#include "lotflow/cli/reports/schedule_report.hpp"

#include <algorithm>
#include <map>

#include "lotflow/cli/output/json.hpp"
#include "lotflow/cli/reports/heading.hpp"

namespace lotflow::cli {
namespace {

constexpr std::size_t kShownRows = 20;

Table objective_table(const Outcome& outcome) {
    Table table{.columns = {"objective", "value"}};
    for (const Objective objective : kAllObjectives) table.add({name_of(objective), outcome[objective]});
    return table;
}

Cell ratio(double part, double whole) { return whole > 0 ? Cell(part / whole) : Cell(); }

Table machine_table(const Scenario& scenario, const Outcome& outcome, const Trace& trace) {
    struct Load {
        double operations = 0;
        double batches = 0;
        double busy = 0;
        double waited = 0;
    };
    const TimeUnit unit = scenario.time_unit;
    std::vector<Load> loads(scenario.machines.size());
    std::optional<std::uint64_t> batch;
    for (const Trace::Operation& operation : trace.operations) {
        Load& load = loads[operation.machine];
        ++load.operations;
        load.waited += in_units(operation.start - operation.arrival, unit);
        if (batch == operation.batch) continue;
        batch = operation.batch;
        ++load.batches;
        load.busy += in_units(operation.end - operation.start, unit);
    }

    Table table{.columns = {"name", "operations", "batches", "mean_batch_size", "utilization", "mean_wait"}};
    for (std::size_t index = 0; index < loads.size(); ++index) {
        const Load& load = loads[index];
        const Machine& machine = scenario.machines[index];
        table.add({machine.name, load.operations, load.batches, ratio(load.operations, load.batches),
                   ratio(load.busy, machine.count * in_units(outcome.makespan, unit)),
                   ratio(load.waited, load.operations)});
    }
    return table;
}

Table job_table(const Trace& trace, TimeUnit unit) {
    Table table{.columns = {"id", "ready", "due", "weight", "completion", "cycle_time", "tardiness", "scrapped_at"},
                .unit = unit};
    for (const Trace::Job& job : trace.jobs) {
        std::optional<Time> cycle_time;
        std::optional<Time> tardiness;
        if (job.completion) cycle_time = *job.completion - job.ready;
        if (job.completion && job.due) tardiness = std::max(*job.completion - *job.due, Time::zero());
        table.add({job.id, job.ready, job.due, job.weight, job.completion, cycle_time, tardiness, job.scrapped});
    }
    return table;
}

Table operation_table(const Scenario& scenario, const Trace& trace) {
    Table table{
        .columns = {"job", "step", "machine", "tool", "batch", "arrival", "setup", "start", "end", "timer_violation"},
        .unit = scenario.time_unit};
    for (const Trace::Operation& operation : trace.operations) {
        std::optional<Time> setup;
        if (scenario.machines[operation.machine].setup) setup = operation.start - operation.taken;
        table.add({trace.jobs[operation.job].id, operation.step_name, scenario.machines[operation.machine].name,
                   operation.tool + 1, operation.batch + 1, operation.arrival, setup, operation.start, operation.end,
                   operation.timer_violation});
    }
    return table;
}

Table recirculation_table(const Scenario& scenario, const Trace& trace) {
    std::map<std::string_view, const std::vector<Step>*> routes;
    for (const Route& route : scenario.routes) routes.emplace(route.name, &route.steps);

    Table table{.columns = {"job", "time", "timed_step", "back_to"}, .unit = scenario.time_unit};
    for (const Trace::Recirculation& event : trace.recirculations) {
        const Job& job = scenario.jobs[event.job];
        const std::vector<Step>& steps = job.route.empty() ? job.steps : *routes.at(job.route);
        table.add({job.id, event.time, steps[event.timed_step].label(), steps[event.back_to].label()});
    }
    return table;
}

}  // namespace

ScheduleReport::ScheduleReport(const Scenario& scenario, const Outcome& outcome, const Trace& trace, bool all_rows)
    : scenario_(scenario),
      shown_rows_(all_rows ? kAllRows : kShownRows),
      objectives_(objective_table(outcome)),
      machines_(machine_table(scenario, outcome, trace)),
      jobs_(job_table(trace, scenario.time_unit)),
      operations_(operation_table(scenario, trace)),
      recirculations_(recirculation_table(scenario, trace)) {}

std::vector<std::string> ScheduleReport::file_names() {
    return {"objectives.csv", "machines.csv", "jobs.csv", "operations.csv", "recirculations.csv", "schedule.json"};
}

std::vector<std::string> ScheduleReport::file_contents() const {
    return {to_csv(objectives_), to_csv(machines_),       to_csv(jobs_),
            to_csv(operations_), to_csv(recirculations_), json()};
}

std::string ScheduleReport::text() const {
    std::string text = heading(
        scenario_, counted(jobs_.rows.size(), "job") + " in " + counted(operations_.rows.size(), "operation") + ".");
    text += section("Objectives", objectives_);
    text += section("Machines", machines_);
    text += section("Jobs", jobs_, shown_rows_);
    text += section("Operations", operations_, shown_rows_);
    text += section("Recirculations", recirculations_, shown_rows_);
    if (std::max({jobs_.rows.size(), operations_.rows.size(), recirculations_.rows.size()}) > shown_rows_) {
        text += "\n--all prints every row, and --out DIR saves them as CSV.\n";
    }
    return text;
}

std::string ScheduleReport::json() const {
    std::vector<Json::Member> objectives;
    objectives.reserve(objectives_.rows.size());
    for (const std::vector<Cell>& row : objectives_.rows) objectives.push_back({*row[0].text(), Json::value(row[1])});
    return Json::document({{"time_unit", Json::value(symbol_of(scenario_.time_unit))},
                           {"objectives", Json::object(objectives)},
                           {"machines", Json::records(machines_)},
                           {"jobs", Json::records(jobs_)},
                           {"operations", Json::records(operations_)},
                           {"recirculations", Json::records(recirculations_)}});
}

}  // namespace lotflow::cli
