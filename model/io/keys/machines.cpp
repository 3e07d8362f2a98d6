#include <algorithm>
#include <utility>

#include "model/io/keys/parts.hpp"
#include "model/io/keys/scenario_keys.hpp"
#include "model/scenario/limits.hpp"

namespace lotflow {
namespace {

/// A name, or {name: {parameter: value}}.
Choice read_choice(const Field& field) {
    if (!field.node().is_map()) return {.name = field.name(), .position = field.position()};
    if (field.node().entries().size() != 1) field.expected("one name with its parameters, as {name: {parameter: 1}}");
    const Field named = field.child(field.node().entries().front());
    Choice choice{.name = std::string(named.key()), .position = named.position()};
    named.each_entry([&](const Field& entry) {
        choice.parameters.push_back({std::string(entry.key()), entry.number(), entry.position()});
    });
    return choice;
}

const MapReader<Batching> kBatch{
    "batch",
    {
        {"max", [](const Field& field, Batching& batch) { batch.max = field.integer(); }},
        {"min", [](const Field& field, Batching& batch) { batch.min = field.integer(); }},
        {"unit", [](const Field& field, Batching& batch) { batch.unit = field.one_of<BatchUnit>(kBatchUnitNames); }},
        {"compatible", [](const Field& field, Batching& batch) { batch.compatible = field.boolean(); }},
        {"policy", [](const Field& field, Batching& batch) { batch.policy = read_choice(field); }},
        {"max_wait", [](const Field& field, Batching& batch) { batch.max_wait = field.duration(); }},
    }};

void read_recipes(const Field& field, Machine& machine) {
    field.each_definition("recipe", [&](const Field& entry) {
        // The name stays defined even if its time is bad, so that its uses are not reported as well.
        machine.recipes.push_back({.name = std::string(entry.key()), .position = entry.position()});
        machine.recipes.back().time = entry.distribution();
    });
}

void read_setups_from(std::string_view from, const Field& field, Setups& setups) {
    field.each_entry([&](const Field& entry) {
        setups.times.push_back({std::string(from), std::string(entry.key()), entry.duration(), entry.position()});
    });
}

void read_setup_times(const Field& field, Setups& setups) {
    field.each_entry([&](const Field& from) {
        if (from.key().empty()) throw ValueError("a family has no name; for a change from any family, use 'to'");
        read_setups_from(from.key(), from, setups);
    });
}

void read_min_run(const Field& field, Setups& setups) {
    if (!field.node().is_map()) return setups.min_run.push_back({"", field.integer(), field.position()});
    field.each_entry([&](const Field& entry) {
        setups.min_run.push_back(
            {std::string(entry.key() == "*" ? "" : entry.key()), entry.integer(), entry.position()});
    });
}

const MapReader<Setups> kSetup{
    "setup",
    {
        {"default", [](const Field& field, Setups& setups) { setups.default_time = field.duration(); }},
        {"times", read_setup_times},
        {"to", [](const Field& field, Setups& setups) { read_setups_from("", field, setups); }},
        {"min_run", read_min_run},
        {"tool_choice",
         [](const Field& field, Setups& setups) { setups.tool_choice = field.one_of<ToolChoice>(kToolChoiceNames); }},
    }};

const MapReader<Breakdowns> kBreakdowns{
    "breakdown",
    {
        {"between",
         [](const Field& field, Breakdowns& failures) { failures.between = vital(field, &Field::distribution); },
         Presence::required},
        {"repair", [](const Field& field, Breakdowns& failures) { failures.repair = field.distribution(); },
         Presence::required},
        {"first", [](const Field& field, Breakdowns& failures) { failures.first = field.random_instant(); }},
    }};

void read_first_stop(const Field& field, Maintenance& stop) {
    const Time first = field.instant(IfEarly::count_on);
    const Time every = std::max(stop.every.value_or(Time{}), Time{1});
    stop.first = first >= Time::zero() ? first : (first % every + every) % every;
    // A part of the time until 20:00 is nothing that anybody planned.
    stop.staggered = !field.reads_the_clock();
}

const MapReader<Maintenance> kMaintenance{
    "maintenance",
    {
        {"every", [](const Field& field, Maintenance& stop) { stop.every = vital(field, &Field::duration); }},
        {"every_wafers",
         [](const Field& field, Maintenance& stop) { stop.every_wafers = vital(field, &Field::large_integer); }},
        {"duration", [](const Field& field, Maintenance& stop) { stop.duration = field.distribution(); },
         Presence::required},
        {"name", [](const Field& field, Maintenance& stop) { stop.name = field.name(); }},
        {"first", read_first_stop},
        {"first_wafers", [](const Field& field, Maintenance& stop) { stop.first_wafers = field.large_integer(); }},
        {"staggered", [](const Field& field, Maintenance& stop) { stop.staggered = field.boolean(); }},
    }};

void read_maintenance(const Field& field, Machine& machine) {
    field.one_or_each_item([&](const Field& item) { append(machine.maintenance, kMaintenance, item); });
}

/// One shift that takes over from another is no stop.
void add_window(std::vector<Shifts::Window>& work, Shifts::Window window) {
    if (!work.empty() && work.back().to == window.from && window.from < window.to) {
        work.back().to = window.to;
    } else {
        work.push_back(window);
    }
}

Shifts::Window read_window(const Field& field) {
    const std::vector<Field> ends = field.items(2, "[FROM, TO]");
    const std::optional<Time> from = scan_time_of_day(ends[0].node().text());
    const std::optional<Time> to = scan_time_of_day(ends[1].node().text());
    Shifts::Window window{from ? *from : vital(ends[0], &Field::duration), to ? *to : vital(ends[1], &Field::duration)};
    if (from && to && window.to < window.from) window.to += std::chrono::days{1};
    return window;
}

void read_windows(const Field& field, Shifts& shifts) {
    std::vector<Shifts::Window> windows;
    const auto items = field.node().items();
    if (!items.empty() && !items.front().is_list()) {
        windows.push_back(read_window(field));
    } else {
        field.each_item([&](const Field& item) { windows.push_back(read_window(item)); });
    }
    // The morning of a night shift is where the pattern begins anew.
    if (!windows.empty() && shifts.period == std::chrono::days{1} && windows.back().to > shifts.period &&
        windows.back().to - shifts.period <= windows.front().from) {
        add_window(shifts.work, {Time::zero(), std::exchange(windows.back().to, shifts.period) - shifts.period});
    }
    for (const Shifts::Window& window : windows) add_window(shifts.work, window);
}

const MapReader<Shifts> kShifts{
    "shift plan",
    {
        {"period", [](const Field& field, Shifts& shifts) { shifts.period = vital(field, &Field::duration); }},
        {"work", read_windows, Presence::required},
        {"pause", [](const Field& field, Shifts& shifts) { shifts.pause = field.boolean(); }},
    }};

const MapReader<Machine> kMachine{
    "machine",
    {
        {"count", [](const Field& field, Machine& machine) { machine.count = field.integer(); }},
        {"cost", [](const Field& field, Machine& machine) { machine.cost = field.number(); }},
        {"recipes", read_recipes},
        {"batch",
         [](const Field& field, Machine& machine) { machine.batch.source = kBatch.read(field, machine.batch); }},
        {"dispatch", [](const Field& field, Machine& machine) { machine.dispatch = read_choices(field); }},
        {"setup", [](const Field& field, Machine& machine) { read_part(machine.setup, kSetup, field); }},
        {"load", [](const Field& field, Machine& machine) { machine.load = field.duration(); }},
        {"unload", [](const Field& field, Machine& machine) { machine.unload = field.duration(); }},
        {"breakdowns", [](const Field& field, Machine& machine) { read_part(machine.breakdowns, kBreakdowns, field); }},
        {"maintenance", read_maintenance},
        {"shifts", [](const Field& field, Machine& machine) { read_part(machine.shifts, kShifts, field); }},
        {"area", [](const Field& field, Machine& machine) { machine.area = field.name(); }},
        {"tool_order",
         [](const Field& field, Machine& machine) { machine.tool_order = field.one_of<ToolOrder>(kToolOrderNames); }},
        {"location", [](const Field& field, Machine& machine) { machine.location = field.name(); }},
    }};

}  // namespace

std::vector<Choice> read_choices(const Field& field) {
    std::vector<Choice> choices;
    field.one_or_each_item([&](const Field& item) { choices.push_back(read_choice(item)); });
    return choices;
}

std::vector<Machine> read_machines(const Field& field) {
    field.limit_size(limits::kMachines, "machines");
    std::vector<Machine> machines;
    field.each_definition("machine", [&](const Field& entry) { append(machines, kMachine, entry).name = entry.key(); });
    return machines;
}

std::vector<MapKeys> machine_keys() {
    return {kMachine.keys(), kBatch.keys(), kSetup.keys(), kBreakdowns.keys(), kMaintenance.keys(), kShifts.keys()};
}

}  // namespace lotflow
