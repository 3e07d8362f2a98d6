#include "model/validation/machines.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/rules/choices.hpp"
#include "model/scenario/limits.hpp"

namespace lotflow::validation {
namespace {

void check_setups(const Machine& machine, const Setups& setups, Checker& check) {
    const Subject subject{"a setup of machine", machine.name};
    check.time(subject, setups.source.of("default"), "time", setups.default_time);
    NameIndex<NameIndex<bool>> is_listed;
    for (const SetupTime& change : setups.times) {
        check.time(subject, change.position, "time", change.time);
        if (!std::exchange(is_listed[change.from][change.to], true)) continue;
        check.error(change.position, "the setup of machine {} from {} to {} is listed twice; keep one",
                    in_quotes(machine.name), change.from.empty() ? "any family" : in_quotes(change.from),
                    in_quotes(change.to));
    }
    NameIndex<bool> has_run;
    for (const MinRun& run : setups.min_run) {
        check.range(subject, {run.position, {}}, "min_run", run.lots, 0, limits::kJobs);
        if (!std::exchange(has_run[run.family], true)) continue;
        check.error(run.position, "the min_run of machine {} for {} is listed twice; keep one", in_quotes(machine.name),
                    in_quotes(run.family));
    }
    if (setups.min_run.empty()) return;
    const auto is_sequence = [](const Choice& rule) { return rule.name == "sequence"; };
    if (std::any_of(machine.dispatch.begin(), machine.dispatch.end(), is_sequence)) {
        check.error(
            setups.source.of("min_run"),
            "machine {} has a min_run, but 'sequence' leaves it no choice of job; use 'priority', or drop min_run",
            in_quotes(machine.name));
    }
    if (machine.batch.compatible) {
        check.error(setups.source.of("min_run"),
                    "machine {} has a min_run, but its batches mix families; drop min_run or 'compatible'",
                    in_quotes(machine.name));
    }
}

void check_batching(Subject subject, const Batching& batch, Checker& check) {
    const bool has_max = check.range(subject, batch.source, "max", batch.max, 1, limits::kBatchSize);
    const bool has_min = check.range(subject, batch.source, "min", batch.min, 1, limits::kBatchSize);
    if (has_min && has_max && batch.min > batch.max) {
        check.error(batch.source.of("min"), "min of {} is {}; it must not be above max, which is {}", subject.text(),
                    batch.min, batch.max);
    }
    if (batch.max_wait) check.time(subject, batch.source.of("max_wait"), "max_wait", *batch.max_wait);
}

void check_breakdowns(Subject subject, const Breakdowns& failures, Checker& check) {
    check.interval(subject, failures.source, "between", failures.between);
    check.duration(subject, failures.source, "repair", failures.repair);
    if (failures.first) check.duration(subject, failures.source, "first", *failures.first);
}

void check_maintenance(Subject subject, const Maintenance& stop, Checker& check) {
    const Source& source = stop.source;
    check.duration(subject, source, "duration", stop.duration);
    if (stop.every.has_value() == stop.every_wafers.has_value()) {
        return check.error(source.position,
                           "{} needs exactly one of 'every' and 'every_wafers'; for both, list two stops",
                           subject.text());
    }
    if (stop.every && check.interval(subject, source, "every", *stop.every) &&
        mean_of(stop.duration) >= in_microseconds(*stop.every)) {
        check.error(source.of("duration"), "{} leaves no time to work; its duration must be shorter than 'every'",
                    subject.text());
    }
    if (stop.every_wafers) check.range(subject, source, "every_wafers", *stop.every_wafers, 1, limits::kCount);
    if (stop.first) check.duration(subject, source, "first", *stop.first);
    if (stop.first_wafers) check.range(subject, source, "first_wafers", *stop.first_wafers, 0, limits::kCount);
    if (stop.every ? stop.first_wafers.has_value() : stop.first.has_value()) {
        check.error(source.of(stop.every ? "first_wafers" : "first"),
                    "in {}, 'first' goes with 'every', and 'first_wafers' with 'every_wafers'", subject.text());
    }
}

void check_shifts(Subject subject, const Shifts& shifts, Checker& check) {
    if (!check.interval(subject, shifts.source, "period", shifts.period)) return;
    const Position& position = shifts.source.of("work");
    if (shifts.work.empty())
        check.error(position, "{} have no working time; write work: [[6 h, 22 h]]", subject.text());
    Time last_end{-1};
    for (const Shifts::Window& window : shifts.work) {
        if (window.from >= window.to) {
            check.error(
                position,
                "one of {} does not end after it starts; write a night shift as two: [[0 h, 6 h], [22 h, 24 h]]",
                subject.text());
        } else if (window.to > shifts.period) {
            check.error(position,
                        "one of {} ends after the period; shorten it, or set 'period', which is 1 d by default",
                        subject.text());
        } else if (window.from <= last_end) {
            check.error(position, "{} overlap or are out of order; list them from the earliest on", subject.text());
        }
        last_end = window.to;
    }
}

void check_stops(const Machine& machine, Checker& check) {
    if (machine.breakdowns) check_breakdowns({"the breakdowns of machine", machine.name}, *machine.breakdowns, check);
    if (machine.shifts) check_shifts({"the shifts of machine", machine.name}, *machine.shifts, check);
    check.range({"machine", machine.name}, machine.source, "the number of maintenance stops",
                std::ssize(machine.maintenance), 0, limits::kMaintenanceOfMachine);
    double stopped_share = 0;
    for (const Maintenance& stop : machine.maintenance) {
        check_maintenance({"the maintenance of machine", machine.name}, stop, check);
        const double every = in_microseconds(stop.every.value_or(Time::zero()));
        if (mean_of(stop.duration) < every) stopped_share += mean_of(stop.duration) / every;
    }
    if (stopped_share >= 1) {
        check.error(machine.source.of("maintenance"),
                    "the stops of machine {} together leave no time to work; make them shorter or rarer",
                    in_quotes(machine.name));
    }
}

void check_machine(const Machine& machine, KnownMachines& machines, Checker& check) {
    const Subject subject{"machine", machine.name};
    const Position& position = machine.source.position;
    if (machine.name.empty()) check.error(position, "a machine has no name");
    KnownMachine& known = machines[machine.name];
    if (known.machine != nullptr) return check.repeat(subject, position, known.machine->source.position);
    known.machine = &machine;
    check.range(subject, machine.source, "count", machine.count, 1, limits::kTools);
    if (std::isnan(machine.cost) || machine.cost < 0 || machine.cost > limits::kCost) {
        check.error(machine.source.of("cost"), "cost of {} is {}; it must be from 0 to {:g}", subject.text(),
                    machine.cost, limits::kCost);
    }
    for (const Recipe& recipe : machine.recipes) {
        if (recipe.name.empty()) check.error(recipe.position, "a recipe of {} has no name", subject.text());
        const Recipe*& first = known.recipes[recipe.name];
        if (first != nullptr) check.repeat({"recipe", recipe.name}, recipe.position, first->position);
        first = &recipe;
        check.distribution({"recipe", recipe.name}, recipe.position, "time", recipe.time);
    }
    check_batching({"the batches of machine", machine.name}, machine.batch, check);
    if (machine.setup) check_setups(machine, *machine.setup, check);
    check.duration(subject, machine.source, "load", machine.load);
    check.duration(subject, machine.source, "unload", machine.unload);
    check_stops(machine, check);
    validate_choices(machine, check.diagnostics());
}

void check_transport(const Scenario& scenario, Checker& check) {
    const Subject subject{"transport", ""};
    const Transport& transport = scenario.transport;
    check.duration(subject, transport.source, "default", transport.default_time);
    NameIndex<NameIndex<bool>> legs_from;
    for (const Machine& machine : scenario.machines)
        legs_from[machine.location.empty() ? machine.name : machine.location];
    for (const Transport::Leg& leg : transport.times) {
        check.distribution(subject, leg.position, "a time", leg.time);
        const std::string& doubtful = legs_from.find(leg.from) == nullptr ? leg.from : leg.to;
        if (legs_from.find(doubtful) == nullptr) {
            check.diagnostics().error(leg.position, legs_from.unknown("location", doubtful));
        } else if (std::exchange(legs_from[leg.from][leg.to], true)) {
            check.error(leg.position, "the transport from {} to {} is listed twice; keep one", in_quotes(leg.from),
                        in_quotes(leg.to));
        }
    }
}

}  // namespace

KnownMachines check_machines(const Scenario& scenario, Checker& check) {
    KnownMachines machines;
    for (const Machine& machine : scenario.machines) check_machine(machine, machines, check);
    check_transport(scenario, check);
    return machines;
}

double check_recipe(const KnownMachine& machine, std::string_view name, const Position& position, Checker& check) {
    if (const auto* recipe = machine.recipes.find(name)) return mean_of((*recipe)->time);
    check.error(position, "on machine {}, {}", in_quotes(machine.machine->name),
                machine.recipes.unknown("recipe", name));
    return 0;
}

}  // namespace lotflow::validation
