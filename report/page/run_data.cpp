#include "report/page/run_data.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include <fmt/format.h>

#include "model/fab/flow_graph.hpp"

namespace lotflow::report {
namespace {

/// Keeps all digits before the point.
Cell six_digits(double value) {
    if (!std::isfinite(value)) return {};
    if (std::abs(value) >= 1e5 || value == std::round(value)) return std::round(value);
    const std::string digits = fmt::format("{:.6g}", value);
    std::from_chars(digits.data(), digits.data() + digits.size(), value);
    return value;
}

Json record_shape(std::span<const Record> records) {
    std::vector<std::string> labels;
    std::vector<std::string> figures;
    std::vector<Json> names;
    if (!records.empty()) {
        for (const Record::Label& label : records.front().labels) labels.emplace_back(label.name);
        for (const Figure& figure : records.front().figures) figures.emplace_back(figure.name);
    }
    for (const Record& record : records) {
        std::vector<std::string> texts;
        texts.reserve(record.labels.size());
        for (const Record::Label& label : record.labels) texts.push_back(label.text);
        names.push_back(Json::texts(texts));
    }
    return Json::object(
        {{"labels", Json::texts(labels)}, {"figures", Json::texts(figures)}, {"names", Json::row(names)}});
}

/// Empty if no figure has that part.
Json record_numbers(std::span<const Record> records, double Estimate::*part) {
    std::vector<Cell> numbers;
    for (const Record& record : records) {
        for (const Figure& figure : record.figures) numbers.push_back(six_digits(figure.estimate.*part));
    }
    if (std::ranges::all_of(numbers, &Cell::empty)) numbers.clear();
    return Json::values(numbers);
}

Json machine_data(const Machine& machine, std::uint32_t place) {
    return Json::object({{"name", Json::value(machine.name)},
                         {"area", Json::value(machine.area)},
                         {"tools", Json::value(machine.count)},
                         {"batch", Json::value(machine.batch.max)},
                         {"in_wafers", Json::boolean(machine.batch.unit == BatchUnit::wafers)},
                         {"place", Json::value(place)}});
}

}  // namespace

std::size_t pool_layout(Page& page, const Fab& fab) {
    const Scenario& scenario = fab.scenario();
    const FlowGraph graph = flow_graph(fab);
    std::vector<Json> machines;
    std::vector<Json> moves;
    std::vector<Json> timers;
    std::vector<Json> loops;
    machines.reserve(scenario.machines.size());
    moves.reserve(graph.edges.size());
    timers.reserve(graph.timers.size());
    loops.reserve(graph.loops.size());
    for (const Machine& machine : scenario.machines)
        machines.push_back(machine_data(machine, graph.places[machines.size()]));
    for (const FlowGraph::Edge& edge : graph.edges)
        moves.push_back(Json::values({edge.from, edge.to, edge.steps, edge.reworks}));
    for (const FlowGraph::Timers& group : graph.timers) {
        timers.push_back(
            Json::values({group.from, group.to, in_units(group.shortest, scenario.time_unit),
                          in_units(group.longest, scenario.time_unit), static_cast<unsigned>(group.on_expiry)}));
    }
    for (const auto& loop : graph.loops) loops.push_back(Json::values({loop.begin(), loop.end()}));
    // Apart from the machines, since a search of tool counts changes only those.
    const std::size_t flow = page.pooled(
        Json::object({{"moves", Json::row(moves)}, {"timers", Json::row(timers)}, {"loops", Json::row(loops)}}));
    return page.pooled(Json::object({{"machines", Json::row(machines)}, {"flow", Json::value(flow)}}));
}

std::size_t pool_records(Page& page, std::span<const Record> records) {
    return page.pooled(Json::row({Json::value(page.pooled(record_shape(records))),
                                  record_numbers(records, &Estimate::mean), record_numbers(records, &Estimate::ci95)}));
}

std::size_t pool_run(Page& page, const Scenario& scenario, std::size_t layout, const Results& results,
                     const Trace* trace) {
    const auto records = [&](std::span<const Record> list) { return Json::value(pool_records(page, list)); };
    const SimulationSettings& settings = scenario.simulation;
    return page.pooled(
        Json::object({{"layout", Json::value(layout)},
                      {"until", Json::value(settings.until, scenario.time_unit)},
                      {"warmup", Json::value(settings.warmup, scenario.time_unit)},
                      {"replications", Json::value(settings.replications)},
                      {"growing", Json::boolean(wip_growth(scenario, results).has_value())},
                      {"objectives", records({&results.objectives, 1})},
                      {"fab", records({&results.fab, 1})},
                      {"products", records(results.products)},
                      {"machines", records(results.machines)},
                      {"areas", records(results.areas)},
                      {"timers", records(results.timers)},
                      {"wip", records(results.wip_over_time)},
                      {"schedule", Json::value(trace == nullptr ? Cell() : Cell(pool_schedule(page, *trace)))}}));
}

}  // namespace lotflow::report
