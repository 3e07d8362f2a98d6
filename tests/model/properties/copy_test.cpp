#include <algorithm>
#include <optional>

#include <catch2/catch.hpp>

#include "model/io/scenario_file.hpp"
#include "model/simulation/simulation.hpp"
#include "tests/model/properties/cases/dice.hpp"
#include "tests/model/properties/cases/runs.hpp"
#include "tests/model/properties/checker/checker.hpp"

namespace lotflow::properties {
namespace {

constexpr SimulationOptions kKeepsAll{.keeps_trace = true, .keeps_statistics = true};

/// It outlives its fab and its plan.
Simulation begun(Case input) { return Simulation(Fab{input.scenario}, {.sequence = input.sequence}, kKeepsAll); }

std::vector<Simulation::Decision> remaining_decisions(Simulation run) {
    std::vector<Simulation::Decision> decisions;
    while (const auto decision = run.next_decision()) decisions.push_back(*decision);
    return decisions;
}

Faults differences_at_end(const Case& input, const Run& unbroken, Simulation& run) {
    const Outcome& outcome = run.finish();
    return differences(unbroken.outcome, outcome) + differences(unbroken.trace, run.trace()) +
           check_statistics(input.scenario, run.trace(), run.statistics());
}

/// The original ends and is destroyed before the copy goes on, so the sanitizers see any pointer from one to the other.
Faults copy_at_a_decision(const Case& input) {
    const Run unbroken = simulate(input);
    const std::vector<Simulation::Decision> all = remaining_decisions(begun(input));
    const int passed = Dice(all.size() + unbroken.trace.stops.size()).between(0, static_cast<int>(all.size()));
    std::optional<Simulation> original = begun(input);
    for (int count = 0; count < passed; ++count) original->next_decision();
    Simulation copy = *original;
    Faults faults = differences_at_end(input, unbroken, *original);
    original.reset();
    if (!std::ranges::equal(remaining_decisions(copy), std::span(all).subspan(passed))) {
        faults.emplace_back("the copy meets other decisions");
    }
    return faults + differences_at_end(input, unbroken, copy);
}

TEST_CASE("a run that is copied at a random decision goes on in both copies as the unbroken run does", "[copy]") {
    for_all_fabs(600, copy_at_a_decision);
    for_all_cases(300, copy_at_a_decision);
}

TEST_CASE("a run may be replaced by its copy at every instant", "[copy]") {
    for_all_fabs(150, [](const Case& input) {
        const Run unbroken = simulate(input);
        Simulation run = begun(input);
        Faults faults;
        for (Time limit = kTick; !run.is_over(); limit += kTick) {
            run.run_before(limit);
            const auto taken =
                std::ranges::count_if(unbroken.trace.operations, [&](auto& done) { return done.taken < limit; });
            if (run.now() >= limit) faults.emplace_back("the run went beyond its limit");
            if (std::ssize(run.trace().operations) < taken) faults.emplace_back("the run stopped short of its limit");
            run = Simulation(run);
        }
        return faults + differences_at_end(input, unbroken, run);
    });
}

TEST_CASE("long queues and many families are copied with their trees", "[copy]") {
    Dice dice(5);
    Case input;
    input.scenario.machines = {{.name = "a", .dispatch = {{.name = "atc"}}},
                               {.name = "b", .dispatch = {{.name = "edd"}}, .setup = Setups{.default_time = kTick}}};
    for (std::uint32_t job = 0; job < 400; ++job) {
        input.sequence.push_back(job);
        const Step second{.machine = "b", .time = dice.ticks(5, 9), .family = std::to_string(job % 12)};
        input.scenario.jobs.push_back({.id = std::to_string(job),
                                       .steps = {{.machine = "a", .time = dice.ticks(1, 3)}, second},
                                       .due = dice.ticks(1, 900)});
    }
    const Run unbroken = simulate(input);
    Simulation run = begun(input);
    while (run.next_decision()) run = Simulation(run);
    const Faults faults = differences_at_end(input, unbroken, run);
    CAPTURE(faults);
    CHECK(faults.empty());
}

TEST_CASE("a simulation pauses before each start, and has statistics only at its end", "[copy]") {
    using namespace std::chrono_literals;
    const Fab fab(ScenarioFile::from_text("time_unit: h\nmachines: {a: {}, b: {}}\n"
                                          "routes: {r: [{machine: a, time: 2}, {machine: b, time: 1}]}\n"
                                          "jobs: [{id: x, route: r}, {id: y, route: r}]")
                      .read());
    Simulation run(fab, {}, kKeepsAll);
    CHECK(remaining_decisions(run) == std::vector<Simulation::Decision>{{0h, 0}, {2h, 0}, {2h, 1}, {4h, 1}});
    run.next_decision();
    CHECK(run.trace().operations.empty());
    CHECK_THROWS_AS(run.statistics(), std::logic_error);
    CHECK(run.finish()[Objective::makespan] == 5);
    CHECK_FALSE(run.next_decision());
    CHECK_THROWS_AS(Simulation(fab).trace(), std::logic_error);
}

TEST_CASE("a simulation that has failed goes on failing, and keeps its trace", "[copy]") {
    const Fab fab(ScenarioFile::from_text("machines: {a: {dispatch: sequence}}\n"
                                          "jobs: [{id: x, route: [{machine: a, time: 1}, {machine: a, time: 1}]}]")
                      .read());
    const std::vector<PlannedOperation> backwards{{0, 1}, {0, 0}};
    Simulation run(fab, {.operations = backwards}, kKeepsAll);
    CHECK_THROWS_AS(run.finish(), Deadlock);
    CHECK_THROWS_AS(Simulation(run).next_decision(), Deadlock);
    CHECK(run.trace().jobs.size() == 1);
}

}  // namespace
}  // namespace lotflow::properties
