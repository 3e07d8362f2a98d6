#include "report/documents/layout_report.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <span>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "model/fab/tables.hpp"
#include "model/scenario/words.hpp"
#include "report/formats/cell.hpp"
#include "report/formats/json.hpp"
#include "report/formats/table_text.hpp"
#include "report/formats/terminal_text.hpp"
#include "report/parts/headings.hpp"

namespace lotflow::report {
namespace {

constexpr std::size_t kShownParts = 20;
constexpr std::size_t kShownSteps = 10;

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

std::string machines_of(const Step& step) {
    std::string names = step.machine;
    for (const Alternative& other : step.alternatives) names += (names.empty() ? "" : " | ") + other.machine;
    return names;
}

Table route_table(const Scenario& scenario, std::size_t most_steps) {
    Table table{.columns = {"name", "jobs", "steps", "machines"}};
    for (const UsedRoute& route : all_routes(scenario)) {
        std::string path;
        for (const Step& step : std::span(*route.steps).first(std::min(most_steps, route.steps->size()))) {
            path += (path.empty() ? "" : " > ") + machines_of(step);
        }
        if (route.steps->size() > most_steps) path += " > ...";
        table.add({route.name, route.jobs, route.steps->size(), path});
    }
    return table;
}

Table timer_table(const Scenario& scenario) {
    Table table{.columns = {"route", "from", "step", "limit", "starts", "on_expiry"}, .unit = scenario.time_unit};
    for (const UsedRoute& route : all_routes(scenario)) {
        const std::vector<Step>& steps = *route.steps;
        for (std::size_t place = 1; place < steps.size(); ++place) {
            for (const Timer& timer : steps[place].timers) {
                table.add({route.name, timer.from.empty() ? steps[place - 1].label() : timer.from, steps[place].label(),
                           timer.limit, kClockStartNames.at(static_cast<std::size_t>(timer.starts)),
                           kOnExpiryNames.at(static_cast<std::size_t>(timer.on_expiry))});
            }
        }
    }
    return table;
}

Table release_table(const Scenario& scenario) {
    Table table{.columns = {"product", "route", "lots", "every", "lots_per_day", "count", "due_after"},
                .unit = scenario.time_unit};
    for (const Release& stream : scenario.releases) {
        const double days = in_units(stream.every.mean(), TimeUnit::days);
        table.add({stream.product.empty() ? stream.route : stream.product, stream.route, stream.lots,
                   stream.every.mean(), days > 0 ? Cell(stream.lots / days) : Cell(),
                   stream.count ? Cell(*stream.count) : Cell(), stream.due_after});
    }
    return table;
}

Table product_table(const ExpectedLoad& load) {
    Table table{.columns = {"name", "raw_time", "raw_time_with_transport"}};
    for (const ExpectedLoad::Product& product : load.products) {
        table.add({product.name, known(product.raw_time), known(product.raw_time_with_transport)});
    }
    return table;
}

Table shown_loads(const Scenario& scenario, const ExpectedLoad& load) {
    std::vector<std::size_t> order(load.machines.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater{}, [&](std::size_t index) {
        const ExpectedLoad::Machine& machine = load.machines[index];
        return std::pair(machine.load > 0 ? machine.load / machine.availability : 0, machine.work_per_tool);
    });
    const auto percent = [](double share) { return Cell(std::round(1000 * share) / 10); };
    Table table{.columns = {"name", "tools", "load%", "availability%", "work_per_tool"}};
    for (const std::size_t index : order) {
        const ExpectedLoad::Machine& machine = load.machines[index];
        table.add({scenario.machines[index].name, scenario.machines[index].count,
                   scenario.releases.empty() ? Cell() : percent(machine.load), percent(machine.availability),
                   machine.work_per_tool > 0 ? Cell(machine.work_per_tool) : Cell()});
    }
    return table;
}

Table with_loads(Table machines, const ExpectedLoad& load) {
    machines.columns.insert(machines.columns.end(), {"load", "availability", "work_per_tool"});
    for (std::size_t index = 0; index < load.machines.size(); ++index) {
        const ExpectedLoad::Machine& machine = load.machines[index];
        std::vector<Cell>& row = machines.rows[index];
        row.insert(row.end(), {machine.load, machine.availability, machine.work_per_tool});
    }
    return machines;
}

}  // namespace

LayoutReport::LayoutReport(const Fab& fab, FlowGraph graph, ExpectedLoad load, std::vector<bool> overloaded,
                           bool all_rows)
    : fab_(fab),
      graph_(std::move(graph)),
      load_(std::move(load)),
      overloaded_(std::move(overloaded)),
      shown_rows_(all_rows ? kAllRows : kShownParts),
      machines_(machine_table(fab.scenario())),
      routes_(route_table(fab.scenario(), kAllRows)),
      timers_(timer_table(fab.scenario())),
      releases_(release_table(fab.scenario())),
      products_(product_table(load_)) {
    for (const Objective objective : fab.scenario().objectives) objectives_.emplace_back(name_of(objective));
}

std::vector<std::string> LayoutReport::names_of(const std::vector<std::uint32_t>& machines) const {
    std::vector<std::string> names;
    names.reserve(machines.size());
    for (const std::uint32_t machine : machines) names.push_back(fab_.scenario().machines[machine].name);
    return names;
}

std::string LayoutReport::remarks() const {
    std::string text;
    for (std::size_t index = 0; index < load_.machines.size(); ++index) {
        const ExpectedLoad::Machine& machine = load_.machines[index];
        if (overloaded_[index] || machine.load <= machine.availability + ExpectedLoad::Machine::kRounding) continue;
        text += paragraph(fmt::format(
            "The estimated load of '{}' is above its availability, but {}.", fab_.scenario().machines[index].name,
            machine.is_in_doubt() ? "it kept up in a trial run" : "only until a release stream ends"));
    }
    if (const std::size_t jobs = fab_.tables().jobs_within_timers(); jobs > 0) {
        text += paragraph(
            fmt::format("Timers that span 'at_step' count from the job's ready time, for {}.", counted(jobs, "job")));
    }
    return text;
}

std::string LayoutReport::text() const {
    const Scenario& scenario = fab_.scenario();
    std::string text =
        heading(scenario, fmt::format("The scenario is valid: {}, {}, {} and {}.",
                                      counted(machines_.rows.size(), "machine"), counted(routes_.rows.size(), "route"),
                                      counted(timers_.rows.size(), "timer"), counted(scenario.jobs.size(), "job")));
    const bool is_abridged = shown_rows_ != kAllRows;
    text += section("Machines", machines_, shown_rows_);
    text += section("Expected load, highest first: with full batches and without setups", shown_loads(scenario, load_),
                    shown_rows_);
    text += section("Releases", releases_, shown_rows_);
    text += section("Products", products_, shown_rows_);
    text += section("Routes", is_abridged ? route_table(scenario, kShownSteps) : routes_, shown_rows_);
    text += section("Timers", timers_, shown_rows_);
    text += '\n' + remarks();
    for (const std::vector<std::uint32_t>& loop : graph_.loops) {
        const std::string names = fmt::format("{}", fmt::join(names_of(loop), ", "));
        text += paragraph("Re-entrant loop: " + (loop.size() > shown_rows_ ? counted(loop.size(), "machine") : names));
    }
    text += paragraph(fmt::format("Objectives: {}", fmt::join(objectives_, ", ")));
    if (!fab_.follows_sequence() && scenario.releases.empty())
        text += "To optimise, give a machine 'dispatch: sequence' or 'dispatch: priority'.\n";
    if (fab_.is_endless() && !scenario.simulation.until) text += "The releases never end, so a run needs --until.\n";
    if (std::max({machines_.rows.size(), routes_.rows.size(), timers_.rows.size(), releases_.rows.size()}) >
        shown_rows_) {
        text += "--all prints every row.\n";
    }
    return text;
}

std::vector<std::string> LayoutReport::table_names() const {
    return {"machines", "releases", "products", "routes", "timers"};
}

Table LayoutReport::table(std::string_view name, const Monitor& /*monitor*/) const {
    if (name == "machines") return with_loads(machines_, load_);
    if (name == "releases") return releases_;
    if (name == "products") return products_;
    return name == "routes" ? routes_ : timers_;
}

std::string LayoutReport::make_json() const {
    std::vector<Json> loops;
    loops.reserve(graph_.loops.size());
    for (const std::vector<std::uint32_t>& loop : graph_.loops) loops.push_back(Json::texts(names_of(loop)));
    std::vector<std::uint32_t> overloaded;
    for (std::uint32_t machine = 0; machine < overloaded_.size(); ++machine) {
        if (overloaded_[machine]) overloaded.push_back(machine);
    }
    const Scenario& scenario = fab_.scenario();
    return Json::document({{"name", Json::value(scenario.name)},
                           {"time_unit", Json::value(symbol_of(scenario.time_unit))},
                           {"job_count", Json::value(scenario.jobs.size())},
                           {"objectives", Json::texts(objectives_)},
                           {"machines", Json::records(with_loads(machines_, load_))},
                           {"releases", Json::records(releases_)},
                           {"products", Json::records(products_)},
                           {"routes", Json::records(routes_)},
                           {"timers", Json::records(timers_)},
                           {"overloaded", Json::texts(names_of(overloaded))},
                           {"loops", Json::list(loops)},
                           {"unreached", Json::texts(names_of(graph_.unreached))}});
}

}  // namespace lotflow::report
