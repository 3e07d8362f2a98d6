#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include <catch2/catch.hpp>

#include "model/io/scenario_file.hpp"
#include "model/io/scenario_writer.hpp"
#include "model/rules/catalogue.hpp"
#include "tests/model/properties/cases/itinerary.hpp"
#include "tests/model/properties/cases/runs.hpp"
#include "tests/model/properties/checker/checker.hpp"
#include "tests/model/properties/reference/reference.hpp"

namespace lotflow::properties {
namespace {

using namespace std::chrono_literals;

/// Compares each objective of `found` with what `convert` makes of that of `base`.
template <class Convert>
Faults compare_outcomes(const Outcome& base, const Outcome& found, Convert convert) {
    Faults faults;
    for (const Objective objective : kAllObjectives) {
        const double expected = convert(objective, base[objective]);
        if (close(expected, found[objective])) continue;
        faults.push_back(std::string{name_of(objective)} + " is " + std::to_string(found[objective]) + ", not " +
                         std::to_string(expected));
    }
    return faults;
}

/// Multiplies each duration by a fraction, and then moves each instant.
struct Retiming {
    std::int64_t times = 1;
    std::int64_t over = 1;
    Time shift{};

    void duration(Time& time) const { time = time * times / over; }
    void duration(Distribution& time) const { time = time.mean() * times / over; }
    void instant(Time& time) const { time = time * times / over + shift; }
    void instant(std::optional<Time>& time) const {
        if (time) instant(*time);
    }

    Case operator()(Case input) const {
        for (Machine& machine : input.scenario.machines) {
            for (Recipe& recipe : machine.recipes) duration(recipe.time);
            if (machine.batch.max_wait) duration(*machine.batch.max_wait);
            for (Choice& rule : machine.dispatch) {
                if (rule.name != "timer_first") continue;
                for (Parameter& hours : rule.parameters) {
                    hours.value *= static_cast<double>(times) / static_cast<double>(over);
                }
            }
            if (!machine.setup) continue;
            duration(machine.setup->default_time);
            for (SetupTime& change : machine.setup->times) duration(change.time);
        }
        for_each_route(input.scenario, [this](std::vector<Step>& steps) {
            for (Step& step : steps) {
                if (step.time) duration(*step.time);
                for (Timer& timer : step.timers) duration(timer.limit);
            }
        });
        for (Job& job : input.scenario.jobs) {
            instant(job.ready);
            instant(job.due);
        }
        return input;
    }

    Trace operator()(Trace trace) const {
        for (Trace::Job& job : trace.jobs) {
            instant(job.ready);
            for (std::optional<Time>* time : {&job.due, &job.completion, &job.scrapped}) instant(*time);
        }
        for (Trace::Operation& operation : trace.operations) {
            for (Time* time :
                 {&operation.arrival, &operation.taken, &operation.start, &operation.end, &operation.tool_freed})
                instant(*time);
            duration(operation.timer_violation);
        }
        for (Trace::Recirculation& back : trace.recirculations) instant(back.time);
        return trace;
    }
};

int power_of_time(Objective objective) {
    switch (objective) {
        case Objective::tardy_jobs:
        case Objective::standardized_flow_time:
        case Objective::recirculations:
        case Objective::timer_violation_share:
        case Objective::mean_wip:
        case Objective::tool_cost:
        case Objective::scrapped: return 0;
        case Objective::cycle_time_variance: return 2;
        default: return 1;
    }
}

/// Every operation once, in a random order that agrees with the routes.
std::vector<PlannedOperation> interleave(const std::vector<Itinerary>& itineraries, RandomStream random) {
    std::vector<PlannedOperation> open;
    for (std::uint32_t job = 0; job < itineraries.size(); ++job) open.push_back({.job = job});
    std::vector<PlannedOperation> order;
    while (!open.empty()) {
        const auto next = open.begin() + static_cast<std::ptrdiff_t>(random.below(open.size()));
        order.push_back(*next);
        if (++next->step == itineraries[next->job].tasks.size()) open.erase(next);
    }
    return order;
}

/// Steps that a timer repeats are not in the plan, so only first starts count.
Faults check_planned_order(const Scenario& scenario, const Trace& trace, const std::vector<PlannedOperation>& plan) {
    std::map<std::pair<std::uint32_t, std::uint32_t>, const Trace::Operation*> first_start;
    for (const Trace::Operation& done : trace.operations) first_start.try_emplace({done.job, done.step}, &done);
    std::vector<std::uint64_t> last_batch(scenario.machines.size());
    for (const PlannedOperation& planned : plan) {
        const Trace::Operation* done = first_start[{planned.job, planned.step}];
        if (done == nullptr || !keeps_sequence(scenario.machines[done->machine])) continue;
        if (std::exchange(last_batch[done->machine], done->batch) > done->batch) {
            return {trace.jobs[done->job].id + " starts " + done->step_name + " before its turn"};
        }
    }
    return {};
}

TEST_CASE("every trace passes the checker, and gives the reported objectives", "[properties]") {
    for_all_cases(2000, check_run);
}

TEST_CASE("no rule starves a job when all machines follow it", "[properties]") {
    const std::string rule = GENERATE(from_range(rule_names()));
    CAPTURE(rule);
    for_all_cases(40, [&](Case input) {
        for (Machine& machine : input.scenario.machines) machine.dispatch = {{.name = rule}};
        return check_run(input);
    });
}

TEST_CASE("no policy holds a job for ever when all machines batch by it", "[properties]") {
    const std::string policy = GENERATE(from_range(batch_policy_names()));
    CAPTURE(policy);
    for_all_cases(60, [&](Case input) {
        for (Machine& machine : input.scenario.machines) {
            machine.batch.max = std::max(machine.batch.max, 2);
            machine.batch.policy = {.name = policy};
        }
        return check_run(input);
    });
}

TEST_CASE("a scenario that is written and read again gives the same trace", "[properties]") {
    for_all_cases(100, [](const Case& input) {
        const Case reread{ScenarioFile::from_text(to_yaml(input.scenario)).read(), input.sequence};
        return differences(simulate(input).trace, simulate(reread).trace);
    });
}

TEST_CASE("the simulator and the naive reference give the same trace", "[properties]") {
    for_all_cases(1000, [](const Case& any) {
        const Case input = within_reference(any);
        return differences(reference_trace(input), simulate(input).trace);
    });
}

TEST_CASE("the reference agrees on lots that begin in mid-route, inside their timers", "[properties]") {
    for_all_cases(500, [](const Case& any) {
        Case input = within_reference(any);
        for (std::size_t index = 0; index < input.scenario.jobs.size(); ++index) {
            Job& job = input.scenario.jobs[index];
            const std::vector<Step>& steps = steps_of(input.scenario, job);
            job.at_step = steps[input.sequence[index] % steps.size()].label();
        }
        return differences(reference_trace(input), simulate(input).trace) + check_run(input);
    });
}

TEST_CASE("sequence machines keep to a planned order of operations", "[properties]") {
    for_all_cases(500, [](const Case& input) {
        const auto plan =
            interleave(itineraries_of(input.scenario, input.scenario.jobs), RandomStream{input.sequence.front()});
        const Fab fab{input.scenario};
        Trace trace;
        Simulator{fab}.run({.sequence = input.sequence, .operations = plan}, {.trace = &trace});
        return check_trace(input.scenario, trace) + check_planned_order(input.scenario, trace, plan);
    });
}

TEST_CASE("moving all dates by 1000 h moves the schedule, and changes only what counts from time 0", "[properties]") {
    for_all_cases(300, [](const Case& input) {
        const Retiming later{.shift = 1000h};
        const Run base = simulate(input);
        const Run moved = simulate(later(input));
        return differences(later(base.trace), moved.trace) +
               compare_outcomes(base.outcome, moved.outcome, [&](Objective objective, double value) {
                   const double span = in_units(base.outcome.span, TimeUnit::hours);
                   const double lots = std::max(static_cast<double>(base.outcome.completed()), 0.5);
                   if (objective == Objective::time_per_lot) return value + 1000 / lots;
                   if (objective == Objective::mean_wip) return value * span / (span + 1000);
                   return objective == Objective::makespan ? value + 1000 : value;
               });
    });
}

TEST_CASE("the same numbers in another time unit give the same objectives", "[properties]") {
    const TimeUnit unit = GENERATE(TimeUnit::seconds, TimeUnit::minutes, TimeUnit::days);
    for_all_cases(100, [unit](const Case& input) {
        const Retiming rescale{.times = length_of(unit) / 1s, .over = 3600};
        Case rescaled = rescale(input);
        rescaled.scenario.time_unit = unit;
        const Run base = simulate(input);
        const Run found = simulate(rescaled);
        return differences(rescale(base.trace), found.trace) + differences(base.outcome, found.outcome);
    });
}

TEST_CASE("the same durations reported in minutes change only the scale", "[properties]") {
    for_all_cases(200, [](const Case& input) {
        Case in_minutes = input;
        in_minutes.scenario.time_unit = TimeUnit::minutes;
        const Run base = simulate(input);
        const Run found = simulate(in_minutes);
        return differences(base.trace, found.trace) +
               compare_outcomes(base.outcome, found.outcome, [](Objective objective, double value) {
                   return value * std::pow(60, power_of_time(objective));
               });
    });
}

TEST_CASE("a simulator keeps nothing from its last run", "[properties]") {
    for_all_cases(300, [](const Case& input) {
        const Fab fab{input.scenario};
        Simulator simulator{fab};
        Run used = run_on(simulator, {input.sequence.rbegin(), input.sequence.rend()});
        used.outcome = simulator.run({.sequence = input.sequence}, {.trace = &used.trace});
        const Run fresh = simulate(input);
        return differences(fresh.trace, used.trace) + differences(fresh.outcome, used.outcome);
    });
}

TEST_CASE("the outcome is the same with and without a trace", "[properties]") {
    for_all_cases(1000, [](const Case& input) {
        const Fab fab{input.scenario};
        Simulator simulator{fab};
        const Outcome untraced = simulator.run({.sequence = input.sequence});
        return differences(run_on(simulator, input.sequence).outcome, untraced);
    });
}

TEST_CASE("no sequence means file order", "[properties]") {
    for_all_cases(100, [](Case input) {
        const Fab fab{input.scenario};
        Simulator simulator{fab};
        simulator.run({.sequence = input.sequence});
        std::ranges::sort(input.sequence);
        return differences(simulate(input).trace, run_on(simulator, {}).trace);
    });
}

}  // namespace
}  // namespace lotflow::properties
