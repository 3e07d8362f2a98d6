#include "model/io/keys/writers.hpp"
#include "model/io/text/scalars.hpp"
#include "model/scenario/words.hpp"

namespace lotflow::yaml {
namespace {

std::string choice_text(const Choice& choice) {
    if (choice.parameters.empty()) return name_text(choice.name);
    Entries parameters;
    for (const Parameter& parameter : choice.parameters) {
        parameters.add(name_text(parameter.name), fmt::to_string(parameter.value));
    }
    return fmt::format("{{{}: {}}}", name_text(choice.name), parameters.in_braces());
}

std::string maintenance_text(const Maintenance& stop, bool may_have_several_tools) {
    Entries entries;
    entries.add_name("name", stop.name);
    entries.add_time_if_set("every", stop.every);
    entries.add_if_set("every_wafers", stop.every_wafers);
    entries.add_time_if_set("first", stop.first);
    entries.add_if_set("first_wafers", stop.first_wafers);
    if (may_have_several_tools) entries.add_unless("staggered", stop.staggered, true);
    entries.add("duration", time_text(stop.duration));
    return entries.in_braces();
}

void add_stops(const Machine& machine, bool is_searched, Entries& entries) {
    if (machine.breakdowns) {
        Entries failures;
        failures.add("between", time_text(machine.breakdowns->between));
        failures.add("repair", time_text(machine.breakdowns->repair));
        failures.add_time_if_set("first", machine.breakdowns->first);
        entries.add_map("breakdowns", failures);
    }
    const std::vector<std::string> stops = texts_of(machine.maintenance, [&](const Maintenance& stop) {
        return maintenance_text(stop, machine.count > 1 || is_searched);
    });
    if (!stops.empty()) entries.add("maintenance", stops.size() == 1 ? stops.front() : with_dashes(stops, 6));
    if (!machine.shifts) return;
    const auto window_text = [](const Shifts::Window& window) {
        return in_brackets(texts_with_unit(std::array{window.from, window.to}));
    };
    Entries shifts;
    shifts.add_time("period", machine.shifts->period);
    shifts.add("work", in_brackets(texts_of(machine.shifts->work, window_text)));
    shifts.add_unless("pause", machine.shifts->pause, false);
    entries.add_map("shifts", shifts);
}

std::string min_run_text(const std::vector<MinRun>& runs) {
    if (runs.size() == 1 && runs.front().family.empty()) return fmt::to_string(runs.front().lots);
    Entries entries;
    for (const MinRun& run : runs)
        entries.add(name_text(run.family.empty() ? "*" : run.family), fmt::to_string(run.lots));
    return entries.in_braces();
}

std::string setups_text(const Setups& setups) {
    Entries from_any;
    for (const SetupTime& change : setups.times) {
        if (change.from.empty()) from_any.add(name_text(change.to), time_text(change.time));
    }
    Entries entries;
    entries.add_time("default", setups.default_time);
    entries.add_map("times", from_to_table(setups.times));
    entries.add_map("to", from_any);
    if (!setups.min_run.empty()) entries.add("min_run", min_run_text(setups.min_run));
    entries.add_choice("tool_choice", setups.tool_choice, kToolChoiceNames);
    return entries.in_braces();
}

Entries batching_of(const Batching& batch, const Clock& clock) {
    const Batching standard;
    Entries entries;
    entries.add_unless("max", batch.max, standard.max);
    entries.add_unless("min", batch.min, standard.min);
    entries.add_choice("unit", batch.unit, kBatchUnitNames);
    entries.add_unless("compatible", batch.compatible, standard.compatible);
    entries.add_unless("policy", choice_text(batch.policy), choice_text(standard.policy));
    if (batch.max_wait) entries.add("max_wait", clock.duration_text(*batch.max_wait));
    return entries;
}

}  // namespace

std::string machine_text(const Machine& machine, const Clock& clock, bool is_searched) {
    Entries entries;
    entries.add_unless("count", machine.count, Machine{}.count);
    entries.add_unless("cost", machine.cost, Machine{}.cost);
    entries.add_name("area", machine.area);
    entries.add_name("location", machine.location);
    entries.add_choice("tool_order", machine.tool_order, kToolOrderNames);
    Entries recipes;
    for (const Recipe& recipe : machine.recipes) recipes.add(name_text(recipe.name), clock.duration_text(recipe.time));
    entries.add_map("recipes", recipes);
    entries.add_map("batch", batching_of(machine.batch, clock));
    if (!machine.dispatch.empty()) entries.add("dispatch", one_or_list(texts_of(machine.dispatch, choice_text)));
    if (machine.setup) entries.add("setup", setups_text(*machine.setup));
    entries.add_time("load", machine.load);
    entries.add_time("unload", machine.unload);
    add_stops(machine, is_searched, entries);
    const std::string key = fmt::format("\n  {}:", name_text(machine.name));
    const std::string line = key + " " + entries.in_braces();
    const bool fits = line.size() <= kLineWidth && machine.maintenance.size() < 2;
    return fits || entries.empty() ? line : key + "\n    " + entries.one_a_line(4);
}

}  // namespace lotflow::yaml
