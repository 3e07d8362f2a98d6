#include <catch2/catch.hpp>

#include "model/io/scenario_writer.hpp"
#include "model/simulation/simulator.hpp"
#include "tests/optimizer/problem/fixtures.hpp"

namespace lotflow::test {
namespace {

using Catch::Contains;
using Texts = std::vector<std::string>;

Scenario with_optimizer(const std::string& keys) {
    return ScenarioFile::from_text(kFourJobs + "optimizer: " + keys).read();
}

Texts values_in(const std::string& decision) {
    return with_optimizer("{decisions: {wip_cap: " + decision + "}}").optimizer.decisions.at(0).values;
}

TEST_CASE("a range is spelt out in numbers or durations", "[reading]") {
    CHECK(values_in("{from: 2, to: 4}") == Texts{"2", "3", "4"});
    CHECK(values_in("{from: 1, to: 6, step: 2}") == Texts{"1", "3", "5"});
    CHECK(values_in("{from: 0.1, to: 0.3, step: 0.1}") == Texts{"0.1", "0.2", "0.3"});
    CHECK(values_in("{from: 10%, to: 20%, step: 5%}") == Texts{"0.1", "0.15", "0.2"});
    CHECK(values_in("{from: 20 min, to: 1, step: 20 min}") == Texts{"20 min", "40 min", "60 min"});
}

TEST_CASE("a listed value may be any YAML", "[reading]") {
    CHECK(values_in("[fifo, [edd, {atc: {k: 3}}], 90 min, null, 'a, b', '-']") ==
          Texts{"fifo", "[edd, {atc: {k: 3}}]", "90 min", "~", "\"a, b\"", "\"-\""});
}

TEST_CASE("bounds take units and percentages", "[reading]") {
    const auto bounds =
        with_optimizer(
            "{constraints: {makespan: {at_least: 90 min, at_most: 1 d}, timer_violation_share: {at_most: 5%}}}")
            .optimizer.constraints;
    CHECK(bounds.at(0).at_least == 1.5);
    CHECK(bounds.at(0).at_most == 24);
    CHECK(bounds.at(1).at_most == 0.05);
}

TEST_CASE("a bad decision or constraint is refused with its line", "[reading]") {
    const auto [keys, message] = GENERATE(table<std::string, std::string>({
        {"{keys: operation}", "did you mean 'operations'"},
        {"{decisions: {wip_cap: 3}}", "a list of values, or a range"},
        {"{decisions: {wip_cap: []}}", "has no values"},
        {"{decisions: {wip_cap: [1, 1]}}", "lists '1' twice"},
        {"{decisions: {wip_cap: {from: 3, to: 1}}}", "'to' is below 'from'"},
        {"{decisions: {wip_cap: {from: 1}}}", "'to'"},
        {"{decisions: {wip_cap: {from: 1, to: 2, step: 0}}}", "above 0"},
        {"{decisions: {wip_cap: {from: 1 h, to: 2 h}}}", "needs a 'step'"},
        {"{decisions: {wip_cap: {from: 1, to: 1e300}}}", "more than 10000 values"},
        {"{decisions: {simulation.until: [1, 2]}}", "cannot be searched"},
        {"{constraints: {makspan: {at_most: 1}}}", "did you mean 'makespan'"},
        {"{constraints: {makespan: 1}}", "{at_most: 0}"},
        {"{constraints: {makespan: {}}}", "has no bound"},
        {"{constraints: {makespan: {at_most: 1, at_least: 2}}}", "at least 2 and at most 1"},
        {"{constraints: {timer_violation_share: {at_most: 5}}}", "from 0 to 1"},
        {"{fresh_replications: -1}", "fresh_replications"},
    }));
    CHECK_THROWS_WITH(with_optimizer(keys), Contains("scenario:4:") && Contains(message));
}

TEST_CASE("the keys of the search are written as they were read", "[reading]") {
    const std::string text = to_yaml(with_optimizer(R"({keys: none, fresh_replications: 4,
  constraints: {makespan: {at_most: 3}},
  decisions: {machines.*.dispatch: [fifo, [edd, spt]], machines.m.count: {from: 1, to: 3}}})"));
    const Scenario again = ScenarioFile::from_text(text).read();
    CHECK(to_yaml(again) == text);
    CHECK(again.machines.at(0).cost == 10);
    CHECK(again.optimizer.keys == ScheduleKeys::none);
    CHECK(again.optimizer.fresh_replications == 4);
    CHECK(again.optimizer.constraints.at(0).at_most == 3);
    CHECK(again.optimizer.decisions.at(0).values == Texts{"fifo", "[edd, spt]"});
    CHECK(again.optimizer.decisions.at(1).range == "{from: 1, to: 3}");
}

TEST_CASE("the objectives of a long run count what follows the warm-up", "[objectives]") {
    // A lot comes every 2 h and stays 3 h: 10 complete in the 20 h, and 1.5 are in the fab.
    const Fab fab(ScenarioFile::from_text(R"(
machines: {m: {count: 2, cost: 7}}
routes: {r: [{machine: m, time: 3}]}
releases: [{route: r, every: 2}]
simulation: {until: 30, warmup: 10})")
                      .read());
    const Outcome outcome = Simulator(fab).run();
    CHECK(outcome[Objective::time_per_lot] == 2);
    CHECK(outcome[Objective::mean_wip] == 1.5);
    CHECK(outcome[Objective::tool_cost] == 14);
}

TEST_CASE("the share of violated timers counts checks, not time", "[objectives]") {
    // The four jobs wait 0, 1, 2 and 3 h for m, and only the last is late.
    const std::vector<Setting> settings{
        {"machines.+wash", "{count: 4}"},
        {"routes.r", "[{machine: wash, time: 1}, {machine: m, time: 1, timer: {limit: 2, on_expiry: record}}]"}};
    const Fab fab(ScenarioFile::from_text(kFourJobs).read(settings));
    CHECK(Simulator(fab).run()[Objective::timer_violation_share] == 0.25);
}

}  // namespace
}  // namespace lotflow::test
