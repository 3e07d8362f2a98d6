#include "model/validation/routes.hpp"

#include <utility>

#include "model/scenario/limits.hpp"

namespace lotflow::validation {
namespace {

/// Checks the steps of one route in order. At each, the route holds only the earlier ones, which it may name.
class StepChecker {
public:
    StepChecker(KnownRoute& route, const KnownMachines& machines, Checker& check)
        : route_(route), machines_(machines), check_(check) {}

    void add(const Step& step) {
        const Subject subject{"step", step.label()};
        check_.range(subject, step.source, "the number of timers", std::ssize(step.timers), 0, limits::kTimersOfStep);
        for (const Timer& timer : step.timers) check_timer(timer, step);
        route_.length += std::ssize(step.timers);
        if (!step.same_tool_as.empty()) check_dedication(step);
        route_.steps[step.label()].latest = &step;
        may_need_setup_ = false;
        if (step.alternatives.empty()) {
            check_option(step, step);
        } else {
            check_alternatives(step);
        }
        check_setup(step);
        check_cascading(step);
        check_chances(step);
    }

private:
    void check_alternatives(const Step& step) {
        const Subject subject{"step", step.label()};
        if (!step.machine.empty() || step.time || !step.recipe.empty() || !step.family.empty()) {
            check_.error(step.source.of("alternatives"),
                         "{} has alternatives, so its machine, time, recipe and family belong in each of them",
                         subject.text());
            return;
        }
        check_.range(subject, step.source, "the number of alternatives", std::ssize(step.alternatives), 1,
                     limits::kAlternatives);
        NameIndex<bool> listed;
        for (const Alternative& option : step.alternatives) {
            check_option(step, option);
            if (!std::exchange(listed[option.machine], true)) continue;
            check_.error(option.source.of("machine"), "{} has two alternatives on machine {}; keep one", subject.text(),
                         in_quotes(option.machine));
        }
    }

    /// A step and an alternative name their machine and time in the same way.
    template <class Option>
    void check_option(const Step& step, const Option& option) {
        const Subject subject{"step", step.label()};
        const Source& source = option.source;
        const KnownMachine* machine = machines_.find(option.machine);
        ++route_.length;
        may_need_setup_ = may_need_setup_ || machine == nullptr || machine->machine->setup;
        if (option.machine.empty()) {
            check_.error(source.position, "{} has no machine; add 'machine: NAME'", subject.text());
        } else if (machine == nullptr) {
            check_.diagnostics().error(source.of("machine"), machines_.unknown("machine", option.machine));
        } else {
            check_batch(step, *machine->machine);
            route_.work.per_lot += mean_of(machine->machine->load) + mean_of(machine->machine->unload);
        }
        if (option.time && !option.recipe.empty()) {
            check_.error(source.of("recipe"), "{} has both a time and a recipe; keep one", subject.text());
        }
        if (!option.time && !option.family.empty()) {
            check_.error(source.of("family"), "{} has a family but no time; without a time, its recipe is its family",
                         subject.text());
        }
        if (option.time) {
            check_.duration(subject, source, "time", *option.time);
            part_for(step, route_.work) += mean_of(*option.time);
        } else if (option.recipe.empty()) {
            leave_open(step, option.machine, source.position);
        } else if (machine != nullptr) {
            part_for(step, route_.work) += check_recipe(*machine, option.recipe, source.of("recipe"), check_);
        }
    }

    static double& part_for(const Step& step, LotAmount& amount) {
        return step.per == TimePer::wafer && !step.wafer_interval ? amount.per_wafer : amount.per_lot;
    }

    /// Each lot will name the recipe.
    void leave_open(const Step& step, std::string_view machine_name, const Position& position) {
        KnownStep& known = route_.steps[step.label()];
        if (!std::exchange(known.is_open, true)) route_.open_steps.push_back(step.label());
        ++part_for(step, known.open_visits[machine_name]);
        const KnownMachine* machine = machines_.find(machine_name);
        if (machine == nullptr || !machine->recipes.names().empty()) return;
        check_.error(position, "step {} has no time, and machine {} has no recipes; add 'time: DURATION'",
                     in_quotes(step.label()), in_quotes(machine_name));
    }

    void check_batch(const Step& step, const Machine& machine) {
        const Subject subject{"the batches of step", step.label()};
        const StepBatch& own = step.batch;
        const int max = own.max.value_or(machine.batch.max);
        if (own.max) check_.range(subject, own.source, "max", max, 1, limits::kBatchSize);
        if (max < 1) return;
        if (own.min) check_.range(subject, own.source, "min", *own.min, 1, max);
        if (machine.batch.unit != BatchUnit::wafers || max >= route_.most_wafers) return;
        route_.most_wafers = max;
        route_.narrowest_step = step.label();
    }

    void check_setup(const Step& step) {
        if (!step.setup_time && !step.any_setup) return;
        const Subject subject{"step", step.label()};
        const std::string_view key = step.setup_time ? "setup_time" : "any_setup";
        if (step.setup_time) check_.duration(subject, step.source, key, *step.setup_time);
        if (step.setup_time && step.any_setup) {
            check_.error(step.source.of(key), "{} runs in any setup, so it has no setup_time; keep one",
                         subject.text());
        } else if (!may_need_setup_) {
            check_.error(step.source.of(key),
                         "{} has '{}', but its machine has no setups; add 'setup: {{}}' to the machine", subject.text(),
                         key);
        }
    }

    void check_cascading(const Step& step) {
        const Subject subject{"step", step.label()};
        if (step.lot_interval) check_.duration(subject, step.source, "lot_interval", *step.lot_interval);
        if (!step.wafer_interval) return;
        check_.duration(subject, step.source, "wafer_interval", *step.wafer_interval);
        route_.work.per_wafer += mean_of(*step.wafer_interval);
        if (step.lot_interval) {
            check_.error(step.source.of("lot_interval"), "{} has both a wafer_interval and a lot_interval; keep one",
                         subject.text());
        } else if (step.per == TimePer::batch) {
            check_.error(step.source.of("per"),
                         "{} has a wafer_interval, so its time is that of the first wafer and not of a batch; keep one",
                         subject.text());
        }
    }

    void check_chances(const Step& step) {
        const Subject subject{"step", step.label()};
        if (!is_share(step.sample)) {
            check_.error(step.source.of("sample"), "sample of {} is {}; it must be from 0 to 1, or from 0% to 100%",
                         subject.text(), step.sample);
        }
        if (!step.rework) return;
        const Rework& rework = *step.rework;
        if (!is_share(rework.chance) || rework.chance == 1) {
            check_.error(
                rework.source.of("chance"),
                "the rework chance of {} is {}; it must be at least 0 and below 1 (100%), or no lot would get past",
                subject.text(), rework.chance);
        }
        if (!rework.to.empty()) earlier_step(rework.to, rework.source.of("to"));
    }

    static bool is_share(double value) { return value >= 0 && value <= 1; }

    void check_dedication(const Step& step) {
        const Position& position = step.source.of("same_tool_as");
        const Step* earlier = earlier_step(step.same_tool_as, position);
        if (earlier == nullptr) return;
        if (!step.alternatives.empty() || !earlier->alternatives.empty()) {
            check_.error(position, "step {} needs the tool of step {}, so neither may have alternatives",
                         in_quotes(step.label()), in_quotes(earlier->label()));
        } else if (step.machine != earlier->machine) {
            check_.error(position, "step {} needs the tool of step {}, so it must be on machine {} too",
                         in_quotes(step.label()), in_quotes(earlier->label()), in_quotes(earlier->machine));
        }
    }

    /// Reports it if there is none.
    const Step* earlier_step(std::string_view name, const Position& position) {
        if (const KnownStep* known = route_.steps.find(name)) return known->latest;
        check_.diagnostics().error(position, route_.steps.unknown("earlier step", name));
        return nullptr;
    }

    void check_timer(const Timer& timer, const Step& step) {
        const Subject subject{"the timer of step", step.label()};
        check_.time(subject, timer.source.of("limit"), "limit", timer.limit);
        check_.range(subject, timer.source, "max_repeats", timer.max_repeats, 0, limits::kRepeats);
        if (route_.steps.names().empty()) {
            check_.error(
                timer.source.position,
                "{} has no earlier step to start its clock; a timer belongs on the step that must start in time",
                subject.text());
        } else if (!timer.from.empty()) {
            earlier_step(timer.from, timer.source.of("from"));
        }
    }

    KnownRoute& route_;
    const KnownMachines& machines_;
    Checker& check_;
    /// Whether one of the current step's machines has setups.
    bool may_need_setup_ = false;
};

}  // namespace

KnownRoute check_steps(Subject owner, const Source& source, const std::vector<Step>& steps,
                       const KnownMachines& machines, Checker& check) {
    KnownRoute route{.source = &source};
    check.range(owner, source, "the number of steps", std::ssize(steps), 0, limits::kStepsOfRoute);
    StepChecker checker(route, machines, check);
    for (const Step& step : steps) checker.add(step);
    return route;
}

NameIndex<KnownRoute> check_routes(const Scenario& scenario, const KnownMachines& machines, Checker& check) {
    NameIndex<KnownRoute> routes;
    for (const Route& route : scenario.routes) {
        const Subject subject{"route", route.name};
        const Position& position = route.source.position;
        if (route.name.empty()) check.error(position, "a route has no name");
        KnownRoute& known = routes[route.name];
        if (known.source != nullptr) {
            check.repeat(subject, position, known.source->position);
            continue;
        }
        if (route.steps.empty()) check.error(position, "{} has no steps; it needs at least one", subject.text());
        known = check_steps(subject, route.source, route.steps, machines, check);
    }
    return routes;
}

}  // namespace lotflow::validation
