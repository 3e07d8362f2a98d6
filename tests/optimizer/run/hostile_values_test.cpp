// Values that no file can give, but a program can. Each must end in an exception or a result.
#include <cmath>
#include <functional>
#include <limits>

#include <catch2/catch.hpp>

#include "model/io/scenario_writer.hpp"
#include "optimizer/run/optimize.hpp"
#include "tests/support/simulation.hpp"

namespace lotflow::test {
namespace {

constexpr const char* kEveryKindOfKey = R"(start: 2026-03-02
machines:
  a: {dispatch: sequence, setup: {default: 1}, breakdowns: {between: 9, repair: 1}, shifts: {work: [0, 20]}}
  b: {dispatch: sequence, batch: {max: 2}, maintenance: {every: 50, duration: 1}}
routes: {r: [{machine: a, time: 1}, {machine: b, time: 2, timer: {limit: 3}, rework: {chance: 0}}]}
jobs: [{id: x, route: r}, {id: y, route: r}]
optimizer: {population: 4, evaluations: 20})";

template <class Enumeration>
void spoil(Enumeration& value) {
    value = static_cast<Enumeration>(200);
}

TEST_CASE("a scenario with an impossible value is refused", "[library]") {
    static constexpr double kNan = std::numeric_limits<double>::quiet_NaN();
    const std::vector<std::function<void(Scenario&)>> changes{
        [](Scenario& s) { spoil(s.time_unit); },
        [](Scenario& s) { spoil(s.objectives[0]); },
        [](Scenario& s) { spoil(s.optimizer.keys.emplace()); },
        [](Scenario& s) { spoil(s.optimizer.constraints.emplace_back().objective); },
        [](Scenario& s) { spoil(s.machines[0].tool_order); },
        [](Scenario& s) { spoil(s.machines[0].setup.emplace().tool_choice); },
        [](Scenario& s) { spoil(s.machines[1].batch.unit); },
        [](Scenario& s) { spoil(s.routes[0].steps[0].per); },
        [](Scenario& s) { spoil(s.routes[0].steps[1].timers[0].starts); },
        [](Scenario& s) { spoil(s.routes[0].steps[1].timers[0].on_expiry); },
        [](Scenario& s) { s.start = Date::max(); },
        [](Scenario& s) { s.optimizer.constraints.push_back({.at_most = kNan}); },
        [](Scenario& s) { s.jobs[0].weight = kNan; },
        [](Scenario& s) { s.machines[0].cost = kNan; },
        [](Scenario& s) { s.routes[0].steps[0].sample = kNan; },
        [](Scenario& s) { s.routes[0].steps[1].rework.emplace().chance = kNan; },
        [](Scenario& s) { s.routes[0].steps[1].rework.emplace().chance = 1; },
        [](Scenario& s) {
            s.machines[0].dispatch = {{"atc", {{"k", kNan}}}};
        },
        [](Scenario& s) { s.jobs[0].ready = kNever; },
        [](Scenario& s) { s.jobs[0].due = Time::min(); },
        [](Scenario& s) { s.jobs[0].wafers = 0; },
        [](Scenario& s) { s.machines[0].count = -1; },
        [](Scenario& s) { s.machines[0].load = kNever; },
        [](Scenario& s) { s.machines[0].shifts.emplace().period = {}; },
        [](Scenario& s) { s.machines[0].breakdowns.emplace(); },
        [](Scenario& s) { s.machines[1].maintenance[0].every = Time::zero(); },
        [](Scenario& s) { s.routes[0].steps[0].time = Distribution::uniform(kNever, kNever); },
        [](Scenario& s) { s.routes[0].steps[1].timers[0].max_repeats = -1; },
        [](Scenario& s) { s.routes[0].steps.clear(); },
        [](Scenario& s) { s.releases.push_back({.route = "r"}); },
        [](Scenario& s) { s.wip_cap = 0; },
        [](Scenario& s) { s.simulation.until = kNever; },
        [](Scenario& s) { s = {}; },
    };
    const Scenario sound = read_text(kEveryKindOfKey);
    CHECK_NOTHROW(Fab(sound));
    for (std::size_t index = 0; index < changes.size(); ++index) {
        CAPTURE(index);
        Scenario scenario = sound;
        changes[index](scenario);
        CHECK_THROWS_AS(Fab(scenario), InputError);
    }

    Scenario unspellable = sound;
    spoil(unspellable.objectives[0]);
    CHECK_THROWS_AS(to_yaml(unspellable), InputError);
    CHECK_THROWS_AS(name_of(unspellable.objectives[0]), std::out_of_range);
}

TEST_CASE("a plan that does not fit is refused, and the simulator stays usable", "[library]") {
    Simulator simulator(Fab(read_text(kEveryKindOfKey)));
    const double makespan = simulator.run()[Objective::makespan];
    const auto is_refused = [&](const Plan& plan) {
        CHECK_THROWS_AS(simulator.run(plan), std::invalid_argument);
        CHECK(simulator.run()[Objective::makespan] == makespan);
    };
    using Operations = std::vector<PlannedOperation>;
    is_refused({.operations = Operations{{0, 0}, {0, 0}, {1, 0}, {0, 1}, {1, 1}}});
    is_refused({.operations = Operations{{0, 0}, {1, 0}, {0, 1}, {1, 1}, {0, 1}}});
    is_refused({.operations = Operations{{2, 0}}});
    is_refused({.operations = Operations{{0, 2}}});
    for (const std::vector<std::uint32_t>& sequence : {std::vector<std::uint32_t>{0}, {0, 0}, {0, 2}, {0, 1, 1}})
        is_refused({.sequence = sequence});
    is_refused({.choices = std::vector<OperationChoice>(3)});
    is_refused({.choices = std::vector<OperationChoice>(4, {.alternative = 7})});
    is_refused({.choices = std::vector<OperationChoice>(4, {.batch = static_cast<BatchMark>(9)})});
    CHECK_THROWS_AS(simulator.run({.operations = Operations{{0, 0}}}), Deadlock);
}

TEST_CASE("a search makes what it can of a start that does not fit", "[library]") {
    const Solution misfit{.objectives = {},
                          .sequence = {7, 1, 1},
                          .operations = {{9, 9}, {0, 1}, {0, 1}},
                          .choices = {{.alternative = 5}},
                          .settings = {{"no.such", "["}}};
    const std::string keys = GENERATE("sequence", "operations");
    const Fab fab(read_text(kEveryKindOfKey, {{"optimizer.keys", keys}}));
    CHECK(optimize(fab, {.threads = 1, .start_from = {misfit}, .spent = ~std::uint64_t{0}}).is_feasible());
}

TEST_CASE("what was moved from is usable, or says that it is not", "[library]") {
    ScenarioFile file = ScenarioFile::from_text(kEveryKindOfKey);
    Fab fab(file.read());
    Simulator simulator(fab);
    // NOLINTBEGIN(bugprone-use-after-move, performance-move-const-arg)
    const auto taken = std::tuple(std::move(file), std::move(fab), std::move(simulator));
    CHECK(file.read().jobs.size() == fab.scenario().jobs.size());
    CHECK_THROWS_AS(simulator.run(), std::logic_error);
    // NOLINTEND(bugprone-use-after-move, performance-move-const-arg)
}

TEST_CASE("a distribution with impossible parameters refuses to draw", "[library]") {
    const Time one{1};
    RandomStream stream(1);
    for (const Distribution& time : {Distribution::gamma(-one, one), Distribution::lognormal(one, -one),
                                     Distribution::normal(one, -one), Distribution::triangular(one, -one, 2 * one)}) {
        CHECK_THROWS_AS(time.draw(stream), std::invalid_argument);
    }
}

}  // namespace
}  // namespace lotflow::test
