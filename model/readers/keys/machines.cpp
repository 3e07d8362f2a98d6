#include "lotflow/model/readers/keys/parts.hpp"
#include "lotflow/model/readers/scenario_keys.hpp"
#include "lotflow/model/scenario/limits.hpp"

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
        {"first", [](const Field& field, Breakdowns& failures) { failures.first = field.distribution(); }},
    }};

const MapReader<Maintenance> kMaintenance{
    "maintenance",
    {
        {"every", [](const Field& field, Maintenance& stop) { stop.every = vital(field, &Field::duration); }},
        {"every_wafers",
         [](const Field& field, Maintenance& stop) { stop.every_wafers = vital(field, &Field::large_integer); }},
        {"duration", [](const Field& field, Maintenance& stop) { stop.duration = field.distribution(); },
         Presence::required},
        {"name", [](const Field& field, Maintenance& stop) { stop.name = field.name(); }},
        {"first", [](const Field& field, Maintenance& stop) { stop.first = field.duration(); }},
        {"first_wafers", [](const Field& field, Maintenance& stop) { stop.first_wafers = field.large_integer(); }},
    }};

void read_maintenance(const Field& field, Machine& machine) {
    field.one_or_each_item([&](const Field& item) { append(machine.maintenance, kMaintenance, item); });
}

void read_window(const Field& field, Shifts& shifts) {
    const std::vector<Time> ends = field.durations(2, "[FROM, TO]");
    // One shift that takes over from another is no stop.
    if (!shifts.work.empty() && shifts.work.back().to == ends[0] && ends[0] < ends[1]) {
        shifts.work.back().to = ends[1];
    } else {
        shifts.work.push_back({ends[0], ends[1]});
    }
}

void read_windows(const Field& field, Shifts& shifts) {
    const auto items = field.node().items();
    if (!items.empty() && !items.front().is_list()) return read_window(field, shifts);
    field.each_item([&](const Field& item) { read_window(item, shifts); });
}

const MapReader<Shifts> kShifts{
    "shift plan",
    {
        {"work", read_windows, Presence::required},
        {"period", [](const Field& field, Shifts& shifts) { shifts.period = vital(field, &Field::duration); }},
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
