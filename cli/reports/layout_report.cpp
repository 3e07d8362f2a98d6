#include "lotflow/cli/reports/layout_report.hpp"

#include <array>
#include <map>

#include <fmt/format.h>

#include "lotflow/cli/output/json.hpp"
#include "lotflow/cli/reports/heading.hpp"

namespace lotflow::cli {
namespace {

constexpr std::size_t kShownRows = 40;

std::string dispatch_of(const Machine& machine) {
    std::string rules;
    for (const Choice& rule : machine.dispatch) rules += (rules.empty() ? "" : ", ") + rule.name;
    return rules.empty() ? "fifo" : rules;
}

Table machine_table(const Scenario& scenario) {
    Table table{.columns = {"name", "tools", "dispatch", "batch_max", "batch_min", "max_wait", "policy", "batches_of"},
                .unit = scenario.time_unit};
    for (const Machine& machine : scenario.machines) {
        const Batching& batch = machine.batch;
        const auto if_batching = [&batch](const Cell& cell) { return batch.max > 1 ? cell : Cell(); };
        table.add({machine.name, machine.count, dispatch_of(machine), batch.max, if_batching(batch.min), batch.max_wait,
                   if_batching(batch.policy.name), if_batching(batch.compatible ? "any jobs" : "one family")});
    }
    return table;
}

/// A named route, or the route that one job has to itself.
struct UsedRoute {
    std::string name;
    const std::vector<Step>* steps;
    std::size_t jobs;
};

std::vector<UsedRoute> all_routes(const Scenario& scenario) {
    std::map<std::string_view, std::size_t> jobs_on;
    for (const Job& job : scenario.jobs) ++jobs_on[job.route];

    std::vector<UsedRoute> routes;
    routes.reserve(scenario.routes.size());
    for (const Route& route : scenario.routes) routes.push_back({route.name, &route.steps, jobs_on[route.name]});
    for (const Job& job : scenario.jobs) {
        if (job.route.empty()) routes.push_back({"(job " + job.id + ")", &job.steps, 1});
    }
    return routes;
}

Table route_table(const Scenario& scenario) {
    Table table{.columns = {"name", "jobs", "steps", "machines"}};
    for (const UsedRoute& route : all_routes(scenario)) {
        std::string path;
        for (const Step& step : *route.steps) path += (path.empty() ? "" : " > ") + step.machine;
        table.add({route.name, route.jobs, route.steps->size(), path});
    }
    return table;
}

Table timer_table(const Scenario& scenario) {
    constexpr std::array kStarts{"batch_end", "own_time"};
    constexpr std::array kOnExpiry{"recirculate", "record", "scrap"};
    Table table{.columns = {"route", "from", "to", "limit", "starts", "on_expiry"}, .unit = scenario.time_unit};
    for (const UsedRoute& route : all_routes(scenario)) {
        const std::vector<Step>& steps = *route.steps;
        for (std::size_t place = 1; place < steps.size(); ++place) {
            for (const Timer& timer : steps[place].timers) {
                table.add({route.name, timer.from.empty() ? steps[place - 1].label() : timer.from, steps[place].label(),
                           timer.limit, kStarts.at(static_cast<std::size_t>(timer.starts)),
                           kOnExpiry.at(static_cast<std::size_t>(timer.on_expiry))});
            }
        }
    }
    return table;
}

}  // namespace

LayoutReport::LayoutReport(const Fab& fab, const FlowGraph& graph)
    : fab_(fab),
      graph_(graph),
      machines_(machine_table(fab.scenario())),
      routes_(route_table(fab.scenario())),
      timers_(timer_table(fab.scenario())) {
    for (const Objective objective : fab.scenario().objectives) objectives_.emplace_back(name_of(objective));
}

std::vector<std::string> LayoutReport::names_of(const std::vector<std::uint32_t>& machines) const {
    std::vector<std::string> names;
    names.reserve(machines.size());
    for (const std::uint32_t machine : machines) names.push_back(fab_.scenario().machines[machine].name);
    return names;
}

std::string LayoutReport::text() const {
    const Scenario& scenario = fab_.scenario();
    std::string text =
        heading(scenario, fmt::format("The scenario is valid: {}, {}, {} and {}.",
                                      counted(machines_.rows.size(), "machine"), counted(routes_.rows.size(), "route"),
                                      counted(timers_.rows.size(), "timer"), counted(scenario.jobs.size(), "job")));
    text += section("Machines", machines_);
    text += section("Routes", routes_, kShownRows);
    text += section("Timers", timers_, kShownRows);
    text += '\n';
    for (const std::vector<std::uint32_t>& loop : graph_.loops) {
        text += paragraph(fmt::format("Re-entrant loop: {}", fmt::join(names_of(loop), ", ")));
    }
    text += paragraph(fmt::format("Objectives: {}", fmt::join(objectives_, ", ")));
    if (!fab_.follows_sequence()) text += "To optimise, give a machine 'dispatch: sequence' or 'dispatch: priority'.\n";
    return text;
}

std::string LayoutReport::json() const {
    std::vector<Json> loops;
    loops.reserve(graph_.loops.size());
    for (const std::vector<std::uint32_t>& loop : graph_.loops) loops.push_back(Json::texts(names_of(loop)));
    const Scenario& scenario = fab_.scenario();
    return Json::document({{"name", Json::value(scenario.name)},
                           {"time_unit", Json::value(symbol_of(scenario.time_unit))},
                           {"job_count", Json::value(scenario.jobs.size())},
                           {"objectives", Json::texts(objectives_)},
                           {"machines", Json::records(machines_)},
                           {"routes", Json::records(routes_)},
                           {"timers", Json::records(timers_)},
                           {"loops", Json::list(loops)},
                           {"unreached", Json::texts(names_of(graph_.unreached))}});
}

}  // namespace lotflow::cli
