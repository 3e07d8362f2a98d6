#include <algorithm>
#include <map>
#include <string_view>
#include <unordered_map>
#include <utility>

#include "lotflow/model/fab/compile_machine.hpp"
#include "lotflow/model/fab/tables.hpp"

namespace lotflow {
namespace {

/// The run of `timers` whose `end` is the step. They must be sorted by it.
std::span<const TimerRow> timers_at(const std::vector<TimerRow>& timers, const StepRow* TimerRow::*end,
                                    const StepRow& step) {
    const auto first = std::partition_point(timers.begin(), timers.end(), [&](auto& row) { return row.*end < &step; });
    return {first, std::find_if(first, timers.end(), [&](auto& row) { return row.*end != &step; })};
}

void add_timers(RouteRow& route) {
    std::unordered_map<std::string_view, const StepRow*> latest;
    for (const StepRow& step : route.steps) {
        for (const Timer& timer : step.written->timers) {
            route.timers.push_back({.limit = timer.limit,
                                    .slot = static_cast<std::uint32_t>(route.timers.size()),
                                    .starts = timer.starts,
                                    .on_expiry = timer.on_expiry,
                                    .max_repeats = static_cast<std::uint32_t>(timer.max_repeats),
                                    .from = timer.from.empty() ? &step - 1 : latest.at(timer.from),
                                    .step = &step});
        }
        latest[step.written->label()] = &step;
    }
    route.timers_by_start = route.timers;
    std::stable_sort(route.timers_by_start.begin(), route.timers_by_start.end(),
                     [](const TimerRow& a, const TimerRow& b) { return a.from < b.from; });
    std::size_t open_first = 0;
    std::size_t open_stop = 0;
    for (StepRow& step : route.steps) {
        while (open_first < open_stop && route.timers[open_first].step < &step) ++open_first;
        step.open_timers = std::span(route.timers).subspan(open_first, open_stop - open_first);
        step.timers = timers_at(route.timers, &TimerRow::step, step);
        step.starts_timers = timers_at(route.timers_by_start, &TimerRow::from, step);
        for (const TimerRow& timer : step.starts_timers) open_stop = std::max<std::size_t>(open_stop, timer.slot + 1);
    }
}

class Compiler {
public:
    explicit Compiler(FabTables& tables) : fab_(tables), scenario_(tables.scenario) {}

    void run() {
        for (const Machine& machine : scenario_.machines) add_machine(machine);
        for (const Route& route : scenario_.routes) named_routes_.emplace(route.name, &route);
        for (const Job& job : scenario_.jobs) {
            RouteRow& route = route_of(job);
            ++route.job_count;
            fab_.route_of_job.push_back(&route);
        }
        number_lanes();
        mark_visits();
        for (const MachineId machine : fab_.machines.ids()) add_setup_times(machine);
    }

private:
    using Recipes = std::map<std::string_view, std::string_view>;

    /// A family has a name, or else is one written step.
    using Family = std::pair<std::string_view, const Step*>;

    /// What the compiler has seen of one machine.
    struct Usage {
        std::unordered_map<std::string_view, const Distribution*> recipes;
        std::map<Family, std::uint32_t> lanes;
        std::map<Family, FamilyId> families;
    };

    void add_machine(const Machine& machine) {
        machine_ids_.emplace(machine.name, fab_.machines.next_id());
        MachineRow& row = fab_.machines.emplace_back(compile_machine(machine));
        row.tools.first = id_at<ToolId>(fab_.tool_count);
        fab_.tool_count += static_cast<std::uint32_t>(machine.count);
        row.tools.stop = id_at<ToolId>(fab_.tool_count);
        fab_.looks_ahead |= row.looks_ahead;
        Usage& usage = usage_.emplace_back();
        for (const Recipe& recipe : machine.recipes) usage.recipes.emplace(recipe.name, &recipe.time);
    }

    RouteRow& route_of(const Job& job) {
        Recipes recipes;
        for (const JobRecipe& recipe : job.recipes) recipes.emplace(recipe.step, recipe.recipe);
        if (job.route.empty()) return add_route(job.steps, recipes);
        const auto [known, is_new] = routes_.try_emplace({job.route, std::move(recipes)});
        if (is_new) known->second = &add_route(named_routes_.at(job.route)->steps, known->first.second);
        return *known->second;
    }

    RouteRow& add_route(const std::vector<Step>& steps, const Recipes& recipes) {
        RouteRow& route = fab_.routes.emplace_back();
        route.steps.reserve(steps.size());
        for (const Step& step : steps) {
            route.steps.push_back({.work = work_of(step, recipes), .written = &step});
            route.steps.back().work.step = &route.steps.back();
        }
        route.steps.back().last = true;
        Time remaining{};
        for (auto step = route.steps.rbegin(); step != route.steps.rend(); ++step) {
            step->remaining_work = remaining += step->work.time;
        }
        add_timers(route);
        return route;
    }

    Work work_of(const Step& step, const Recipes& recipes) {
        const MachineId id = machine_ids_.at(step.machine);
        MachineRow& machine = fab_.machines[id];
        const Batching& batch = machine.written->batch;
        Usage& usage = usage_[id];
        std::string_view name = step.family;
        if (!step.time) name = step.recipe.empty() ? recipes.at(step.label()) : step.recipe;
        const Family family{name, name.empty() ? &step : nullptr};
        const bool ranks_families = !machine.decision_scores.empty() && !machine.scores_every_job;
        const Family lane = ranks_families || (!batch.compatible && batch.max > 1) ? family : Family{};
        const Work work{
            .time = (step.time ? *step.time : *usage.recipes.at(name)).mean(),
            .machine = id,
            .lane = id_at<LaneId>(usage.lanes.try_emplace(lane, usage.lanes.size()).first->second),
            .family = machine.has_setups ? family_id(id, family) : kNo<FamilyId>,
            .batch_min = static_cast<std::uint32_t>(machine.policy->waits_until_full ? batch.max : batch.min),
            .batch_max = static_cast<std::uint32_t>(batch.max)};
        machine.is_plain &= work.batch_min == 1;
        return work;
    }

    FamilyId family_id(MachineId machine, const Family& family) {
        const auto [known, is_new] = usage_[machine].families.try_emplace(family, fab_.families.next_id());
        if (is_new) fab_.families.push_back({.from_others = fab_.machines[machine].written->setup->default_time});
        return known->second;
    }

    void add_setup_times(MachineId machine) {
        if (!fab_.machines[machine].has_setups) return;
        for (const SetupTime& change : fab_.machines[machine].written->setup->times) {
            const FamilyId to = family_id(machine, {change.to, nullptr});
            if (change.from.empty()) {
                fab_.families[to].from_others = change.time;
            } else {
                const FamilyId from = family_id(machine, {change.from, nullptr});
                fab_.families[to].from.emplace_back(from, change.time);
            }
        }
        for (const auto& [name, id] : usage_[machine].families) {
            std::sort(fab_.families[id].from.begin(), fab_.families[id].from.end());
        }
    }

    /// Until now lanes were numbered within their machines.
    void number_lanes() {
        for (const MachineId id : fab_.machines.ids()) {
            const LaneId first = fab_.lanes.next_id();
            fab_.lanes.insert(fab_.lanes.end(), usage_[id].lanes.size(), {.machine = id});
            fab_.machines[id].lanes = {first, fab_.lanes.next_id()};
        }
        for (RouteRow& route : fab_.routes) {
            for (StepRow& step : route.steps) {
                step.work.lane = fab_.machines[step.work.machine].lanes[index_of(step.work.lane)];
            }
        }
    }

    void mark_visits() {
        Table<MachineId, const RouteRow*> machine_seen_in(fab_.machines.size());
        Table<LaneId, const RouteRow*> lane_seen_in(fab_.lanes.size());
        for (RouteRow& route : fab_.routes) {
            for (StepRow& step : route.steps) {
                Work& work = step.work;
                work.first_visit = std::exchange(machine_seen_in[work.machine], &route) != &route;
                if (work.first_visit && fab_.machines[work.machine].keeps_line) route.line_visits.push_back(&work);
            }
            for (auto step = route.steps.rbegin(); step != route.steps.rend(); ++step) {
                Work& work = step->work;
                if (std::exchange(lane_seen_in[work.lane], &route) == &route) continue;
                fab_.lanes[work.lane].job_count += route.job_count;
                work.awaited = work.batch_min > 1 && !fab_.machines[work.machine].keeps_line;
            }
        }
    }

    FabTables& fab_;
    const Scenario& scenario_;
    Table<MachineId, Usage> usage_;
    std::unordered_map<std::string_view, MachineId> machine_ids_;
    std::unordered_map<std::string_view, const Route*> named_routes_;
    std::map<std::pair<std::string_view, Recipes>, RouteRow*> routes_;
};

}  // namespace

FabTables::FabTables(Scenario valid) : scenario(std::move(valid)) { Compiler(*this).run(); }

}  // namespace lotflow
