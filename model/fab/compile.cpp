#include <algorithm>
#include <map>
#include <string_view>
#include <unordered_map>
#include <utility>

#include "lotflow/model/fab/tables.hpp"
#include "lotflow/model/rules/rules.hpp"

namespace lotflow {
namespace {

class Compiler {
public:
    explicit Compiler(FabTables& tables) : fab_(tables), scenario_(tables.scenario) {}

    void run() {
        for (const Machine& machine : scenario_.machines) add_machine(machine);
        for (const Route& route : scenario_.routes) named_routes_.emplace(route.name, &route);
        for (const Job& job : scenario_.jobs) fab_.route_of_job.push_back(route_of(job));
        number_lanes();
        mark_visits();
    }

private:
    /// What the compiler has seen of one machine.
    struct Usage {
        std::unordered_map<std::string_view, const Distribution*> recipes;
        /// A family has a name, or else is one written step.
        std::map<std::pair<std::string_view, const Step*>, std::uint32_t> lanes;
    };

    void add_machine(const Machine& machine) {
        const MachineId id = fab_.machines.next_id();
        const ToolId first_tool = fab_.machine_of_tool.next_id();
        const std::string_view rule = machine.dispatch.empty() ? std::string_view{"fifo"} : machine.dispatch[0].name;
        fab_.machine_of_tool.insert(fab_.machine_of_tool.end(), static_cast<std::size_t>(machine.count), id);
        fab_.machines.push_back({.tools = {first_tool, fab_.machine_of_tool.next_id()},
                                 .lanes = {},
                                 .keeps_line = rule == "sequence",
                                 .score = score_of(rule),
                                 .max_wait = machine.batch.max_wait.value_or(kNever)});
        machine_ids_.emplace(machine.name, id);
        Usage& usage = usage_.emplace_back();
        for (const Recipe& recipe : machine.recipes) usage.recipes.emplace(recipe.name, &recipe.time);
    }

    RouteId route_of(const Job& job) {
        const std::vector<Step>& steps = job.route.empty() ? job.steps : named_routes_.at(job.route)->steps;
        Recipes recipes;
        for (const JobRecipe& recipe : job.recipes) recipes.emplace(recipe.step, recipe.recipe);
        if (job.route.empty()) return add_route(steps, recipes);
        const auto [known, is_new] = route_ids_.try_emplace({job.route, std::move(recipes)});
        if (is_new) known->second = add_route(steps, known->first.second);
        return known->second;
    }

    using Recipes = std::map<std::string_view, std::string_view>;

    RouteId add_route(const std::vector<Step>& steps, const Recipes& recipes) {
        RouteRow route;
        route.written = &steps;
        route.steps.first = fab_.steps.next_id();
        for (const Step& step : steps) fab_.steps.emplace_back().work = work_of(step, recipes);
        route.steps.stop = fab_.steps.next_id();
        fab_.steps.back().last = true;
        add_timers(route);
        fab_.routes.push_back(std::move(route));
        return id_at<RouteId>(fab_.routes.size() - 1);
    }

    Work work_of(const Step& step, const Recipes& recipes) {
        const MachineId id = machine_ids_.at(step.machine);
        const Batching& batch = fab_.written_machine(id).batch;
        Usage& usage = usage_[id];
        std::string_view family = step.family;
        if (!step.time) family = step.recipe.empty() ? recipes.at(step.label()) : step.recipe;
        std::pair<std::string_view, const Step*> lane{family, family.empty() ? &step : nullptr};
        if (batch.compatible || batch.max == 1) lane = {};
        return {.time = (step.time ? *step.time : *usage.recipes.at(family)).mean(),
                .machine = id,
                .lane = id_at<LaneId>(usage.lanes.try_emplace(lane, usage.lanes.size()).first->second),
                .batch_min = static_cast<std::uint32_t>(batch.policy.name == "full" ? batch.max : batch.min),
                .batch_max = static_cast<std::uint32_t>(batch.max)};
    }

    void add_timers(RouteRow& route) {
        route.timers = {fab_.timers.next_id(), fab_.timers.next_id()};
        std::unordered_map<std::string_view, StepId> latest;
        for (const StepId id : route.steps) {
            const Step& step = (*route.written)[route.steps.offset_of(id)];
            for (const Timer& timer : step.timers) {
                fab_.timers.push_back({
                    .limit = timer.limit,
                    .from = timer.from.empty() ? id_at<StepId>(index_of(id) - 1) : latest.at(timer.from),
                    .step = id,
                    .slot = route.timers.offset_of(fab_.timers.next_id()),
                    .max_repeats = static_cast<std::uint32_t>(timer.max_repeats),
                    .starts = timer.starts,
                    .on_expiry = timer.on_expiry,
                });
                fab_.has_expiring_timers |= timer.on_expiry != OnExpiry::record;
            }
            fab_.steps[id].timers = {route.timers.stop, fab_.timers.next_id()};
            route.timers.stop = fab_.timers.next_id();
            latest[step.label()] = id;
        }
        fab_.timer_slots = std::max(fab_.timer_slots, route.timers.size());

        const std::span<const TimerRow> timers = std::as_const(fab_.timers)[route.timers];
        const auto first = fab_.timers_by_start.insert(fab_.timers_by_start.end(), timers.begin(), timers.end());
        std::stable_sort(first, fab_.timers_by_start.end(), [](auto& a, auto& b) { return a.from < b.from; });
        for (const TimerId id : route.timers) {
            Range<TimerId>& started = fab_.steps[fab_.timers_by_start[id].from].starts_timers;
            started = {started.empty() ? id : started.first, after(id)};
        }
    }

    /// Until now lanes were numbered within their machines.
    void number_lanes() {
        for (const MachineId id : fab_.machines.ids()) {
            const LaneId first = fab_.lanes.next_id();
            fab_.lanes.insert(fab_.lanes.end(), usage_[id].lanes.size(), {.machine = id});
            fab_.machines[id].lanes = {first, fab_.lanes.next_id()};
        }
        for (StepRow& step : fab_.steps) {
            step.work.lane = fab_.machines[step.work.machine].lanes[index_of(step.work.lane)];
        }
    }

    void mark_visits() {
        Table<RouteId, std::uint32_t> job_counts(fab_.routes.size());
        for (const RouteId route : fab_.route_of_job) ++job_counts[route];
        Table<MachineId, RouteId> machine_seen_in(fab_.machines.size(), kNo<RouteId>);
        Table<LaneId, RouteId> lane_seen_in(fab_.lanes.size(), kNo<RouteId>);
        for (const RouteId id : fab_.routes.ids()) {
            RouteRow& route = fab_.routes[id];
            for (const StepId step : route.steps) {
                Work& work = fab_.steps[step].work;
                work.first_visit = std::exchange(machine_seen_in[work.machine], id) != id;
                if (work.first_visit && fab_.machines[work.machine].keeps_line) {
                    route.line_visits.push_back({step, work.machine, work.lane});
                }
            }
            for (std::uint32_t offset = route.steps.size(); offset-- > 0;) {
                Work& work = fab_.steps[route.steps[offset]].work;
                if (std::exchange(lane_seen_in[work.lane], id) == id) continue;
                fab_.lanes[work.lane].job_count += job_counts[id];
                work.awaited = work.batch_min > 1 && !fab_.machines[work.machine].keeps_line;
            }
        }
    }

    FabTables& fab_;
    const Scenario& scenario_;
    Table<MachineId, Usage> usage_;
    std::unordered_map<std::string_view, MachineId> machine_ids_;
    std::unordered_map<std::string_view, const Route*> named_routes_;
    std::map<std::pair<std::string_view, Recipes>, RouteId> route_ids_;
};

}  // namespace

void compile(FabTables& tables) { Compiler(tables).run(); }

}  // namespace lotflow
