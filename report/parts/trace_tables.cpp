#include "report/parts/trace_tables.hpp"

#include <algorithm>
#include <map>
#include <span>

namespace lotflow::report {
namespace {

Table empty_table(const Scenario& scenario, std::vector<std::string> columns) {
    return {.columns = std::move(columns), .unit = scenario.time_unit, .start = scenario.start};
}

/// What the scenario says of the lots of a trace.
class TracedLots {
public:
    TracedLots(const Scenario& scenario, const Trace& trace) : scenario_(scenario), trace_(trace) {
        for (const Route& route : scenario.routes) routes_.emplace(route.name, &route.steps);
    }

    [[nodiscard]] const std::vector<Step>& steps_of(std::uint32_t lot) const {
        if (const auto& stream = trace_.jobs[lot].release) return *routes_.at(scenario_.releases[*stream].route);
        const Job& job = scenario_.jobs[lot];
        return job.route.empty() ? job.steps : *routes_.at(job.route);
    }

    /// Or the family, of a step that has a time of its own. Empty if it has neither.
    [[nodiscard]] std::string recipe_of(const Trace::Operation& operation) const {
        const Step& step = steps_of(operation.job)[operation.step];
        const auto of_option = [&](const auto& option) {
            if (!option.recipe.empty()) return option.recipe;
            return option.time ? option.family : own_recipe(operation.job, step.label());
        };
        const auto chosen =
            std::ranges::find(step.alternatives, scenario_.machines[operation.machine].name, &Alternative::machine);
        return chosen == step.alternatives.end() ? of_option(step) : of_option(*chosen);
    }

private:
    [[nodiscard]] std::string own_recipe(std::uint32_t lot, const std::string& step) const {
        const auto& stream = trace_.jobs[lot].release;
        const std::vector<JobRecipe>& recipes =
            stream ? scenario_.releases[*stream].recipes : scenario_.jobs[lot].recipes;
        const auto found = std::ranges::find(recipes, step, &JobRecipe::step);
        return found == recipes.end() ? "" : found->recipe;
    }

    const Scenario& scenario_;
    const Trace& trace_;
    std::map<std::string_view, const std::vector<Step>*> routes_;
};

Cell setup_of(const Scenario& scenario, const Trace::Operation& operation) {
    if (!scenario.machines[operation.machine].setup || operation.start == kNever) return {};
    return operation.setup;
}

Table job_table(const Scenario& scenario, const Trace& trace) {
    Table table = empty_table(
        scenario, {"id", "ready", "due", "weight", "completion", "cycle_time", "tardiness", "scrapped_at", "product"});
    for (const Trace::Job& job : trace.jobs) {
        std::optional<Time> cycle_time;
        std::optional<Time> tardiness;
        if (job.completion) cycle_time = *job.completion - job.ready;
        if (job.completion && job.due) tardiness = std::max(*job.completion - *job.due, Time::zero());
        table.add({job.id, Cell::instant(job.ready), Cell::instant(job.due), job.weight, Cell::instant(job.completion),
                   cycle_time, tardiness, Cell::instant(job.scrapped), job.product});
    }
    return table;
}

Table operation_table(const Scenario& scenario, const Trace& trace) {
    Table table = empty_table(
        scenario, {"job", "step", "machine", "tool", "batch", "arrival", "setup", "start", "end", "timer_violation"});
    for (const Trace::Operation& operation : trace.operations) {
        table.add({trace.jobs[operation.job].id, operation.step_name, scenario.machines[operation.machine].name,
                   operation.tool + 1, operation.batch + 1, Cell::instant(operation.arrival),
                   setup_of(scenario, operation), Cell::instant(operation.start), Cell::instant(operation.end),
                   operation.timer_violation});
    }
    return table;
}

/// The recirculations or the reworks. `step` is where each began.
template <class Return>
Table return_table(const Scenario& scenario, const Trace& trace, const std::vector<Return>& returns,
                   std::uint32_t Return::*step, const char* step_heading) {
    const TracedLots lots(scenario, trace);
    Table table = empty_table(scenario, {"job", "time", step_heading, "back_to"});
    for (const Return& event : returns) {
        const std::vector<Step>& steps = lots.steps_of(event.job);
        table.add({trace.jobs[event.job].id, Cell::instant(event.time), steps[event.*step].label(),
                   steps[event.back_to].label()});
    }
    return table;
}

Table stop_table(const Scenario& scenario, const Trace& trace) {
    constexpr std::array kKinds{"breakdown", "maintenance", "off_shift"};
    Table table = empty_table(scenario, {"machine", "tool", "kind", "start", "end"});
    for (const Trace::Stop& stop : trace.stops) {
        table.add({scenario.machines[stop.machine].name, stop.tool + 1, kKinds.at(static_cast<std::size_t>(stop.kind)),
                   Cell::instant(stop.start), Cell::instant(stop.end)});
    }
    return table;
}

}  // namespace

std::vector<Table> trace_tables(const Scenario& scenario, const Trace& trace) {
    std::vector<Table> tables;
    tables.push_back(job_table(scenario, trace));
    tables.push_back(operation_table(scenario, trace));
    tables.push_back(
        return_table(scenario, trace, trace.recirculations, &Trace::Recirculation::timed_step, "timed_step"));
    tables.push_back(return_table(scenario, trace, trace.reworks, &Trace::Rework::step, "step"));
    tables.push_back(stop_table(scenario, trace));
    return tables;
}

Table dispatch_list(const Scenario& scenario, const Trace& trace) {
    using Batch = std::span<const Trace::Operation>;
    std::vector<std::vector<Batch>> batches_of(scenario.machines.size());
    for (auto first = trace.operations.begin(); first != trace.operations.end();) {
        const auto last = std::find_if(first, trace.operations.end(),
                                       [&](const Trace::Operation& next) { return next.batch != first->batch; });
        batches_of[first->machine].emplace_back(first, last);
        first = last;
    }

    const TracedLots lots(scenario, trace);
    Table table = empty_table(scenario, {"machine", "position", "tool", "batch_size", "job", "product", "step",
                                         "recipe", "arrival", "setup", "start", "end", "latest_start", "due"});
    for (const std::vector<Batch>& batches : batches_of) {
        for (std::size_t position = 0; position < batches.size(); ++position) {
            for (const Trace::Operation& operation : batches[position]) {
                const Trace::Job& job = trace.jobs[operation.job];
                table.add({scenario.machines[operation.machine].name, position + 1, operation.tool + 1,
                           batches[position].size(), job.id, job.product, operation.step_name,
                           lots.recipe_of(operation), Cell::instant(operation.arrival), setup_of(scenario, operation),
                           Cell::instant(operation.start), Cell::instant(operation.end),
                           Cell::instant(operation.latest_start), Cell::instant(job.due)});
            }
        }
    }
    return table;
}

}  // namespace lotflow::report
