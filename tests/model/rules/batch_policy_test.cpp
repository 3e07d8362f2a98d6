#include <catch2/catch.hpp>
#include <fmt/format.h>

#include "model/io/importers/two_stage.hpp"
#include "model/rules/catalogue.hpp"
#include "tests/model/rules/choosing.hpp"

namespace lotflow::test {
namespace {

/// When the job A first starts.
double start(std::string_view policy, const std::string& yaml) { return simulate_with(policy, yaml).starts("A").at(0); }

// C = 4 and T = 10. The job A is there at time 0.
const std::string kOven = R"(
machines: {oven: {batch: {max: 4, policy: CHOICE}}}
routes:
  x: [{machine: oven, time: 10, family: x}]
  y: [{machine: oven, time: 10, family: y}]
jobs:
  - {id: A, route: x})";

std::string oven_with_arrivals(const Times& times) {
    std::string yaml = kOven;
    for (std::size_t i = 0; i < times.size(); ++i) {
        yaml += fmt::format("\n  - {{id: J{}, route: x, ready: {}}}", i, times[i]);
    }
    return yaml;
}

TEST_CASE("two jobs wait, and two more come at 4 and 4.5", "[policies]") {
    const std::string yaml = oven_with_arrivals({0, 4, 4.5});
    CHECK(start("greedy", yaml) == 0);
    CHECK(start("mbs, min: 3", yaml) == 4);
    CHECK(start("full", yaml) == 4.5);
    CHECK(start("nach", yaml) == 0);   // gain(1) = 6 - 8
    CHECK(start("dbh", yaml) == 4.5);  // gain(2) = 11 - 9
    CHECK(start("mcr", yaml) == 4.5);  // The rates are 1.15, 1.25 and 0.655.
    CHECK(start("rhcr", yaml) == 4.5);
}

TEST_CASE("nach decides again at the arrival, and dbh does not", "[policies]") {
    // At 0, gain(1) = 8 and gain(2) = 7.4. At 1, gain(1) = 6.8 - 6.4.
    const std::string yaml = oven_with_arrivals({1, 4.2});
    CHECK(start("dbh", yaml) == 1);
    CHECK(start("nach", yaml) == 4.2);
}

TEST_CASE("a gain of zero is not worth waiting for", "[policies]") {
    const auto* policy = GENERATE("dbh", "nach", "nach_setup", "nach_compatible");
    CAPTURE(policy);
    CHECK(start(policy, oven_with_arrivals({5})) == 0);
    CHECK(start(policy, oven_with_arrivals({4.9})) == 4.9);
}

TEST_CASE("rhcr decides again at the arrival, and mcr does not", "[policies]") {
    // At 0 the rates are 0.98, 0.677 and 0.663. At 3 they are 0.58 and 0.592.
    const std::string yaml = oven_with_arrivals({3, 7.2});
    CHECK(start("mcr", yaml) == 7.2);
    CHECK(start("rhcr", yaml) == 3);
}

TEST_CASE("mcr waits for a heavy job, and dbh counts heads", "[policies]") {
    // The rates are 5 * 6 / 10 and 8 / 14; gain(1) = -2.
    const std::string yaml = oven_with_arrivals({0}) + "\n  - {id: heavy, route: x, ready: 4, weight: 5}";
    CHECK(start("mcr", yaml) == 4);
    CHECK(start("dbh", yaml) == 0);
}

TEST_CASE("mcr counts the waiting of other families that are on their way", "[policies]") {
    // The rates are 0.6 and 0.286. The job of the other family adds 0 and 10 * 4 / 14.
    const std::string yaml = oven_with_arrivals({4});
    CHECK(start("mcr", yaml) == 4);
    CHECK(start("mcr", yaml + "\n  - {id: other, route: y, ready: 10, weight: 10}") == 0);
}

TEST_CASE("a job in process upstream is forecast, and one that still queues there is not", "[policies]") {
    const auto* policy = GENERATE("dbh", "nach", "mcr", "rhcr");
    CAPTURE(policy);
    const auto result = simulate_with(policy, R"(
machines: {wash: {}, oven: {recipes: {bake: 10}, batch: {max: 4, policy: CHOICE}}}
jobs:
  - {id: A, route: [{machine: oven, recipe: bake}]}
  - {id: B, route: [{machine: wash, time: 1}, {machine: oven, recipe: bake}]}
  - {id: C, route: [{machine: wash, time: 9}]}
  - {id: D, route: [{machine: wash, time: 1}, {machine: oven, recipe: bake}]})");
    CHECK(result.batches("oven") == "A+B D");
    CHECK(result.starts("A") == Times{1});
}

TEST_CASE("every policy that looks ahead starts a lone job, a full batch, and at max_wait", "[policies]") {
    for (const std::string& policy : batch_policy_names()) {
        if (!batch_policy_type(policy).make) continue;
        CAPTURE(policy);
        CHECK(start(policy, kOven) == 0);
        CHECK(start(policy, oven_with_arrivals({0, 0, 0, 0.1})) == 0);
        if (policy != "timer_aware") CHECK(start(policy + ", max_wait: 1", oven_with_arrivals({2})) == 1);
    }
}

TEST_CASE("of two families, nach starts the one that delays the other less", "[policies]") {
    const std::string yaml = kOven + "\n  - {id: Y1, route: y}\n  - {id: Y2, route: y}";
    CHECK(simulate_with("nach", yaml).batches("oven") == "Y1+Y2 A");
    CHECK(simulate_with("dbh", yaml).batches("oven") == "A Y1+Y2");
}

TEST_CASE("nach starts a full batch before a cheaper one that is not full", "[policies]") {
    // The quick job would delay four jobs by 1 h; the full batch delays it by 10 h.
    const std::string yaml = oven_with_arrivals({0, 0, 0}) + "\n  - {id: quick, route: [{machine: oven, time: 1}]}";
    CHECK(simulate_with("nach", yaml).batches("oven") == "A+J0+J1+J2 quick");
}

TEST_CASE("a steady stream of one family does not starve another under nach", "[policies]") {
    std::string yaml = kOven;
    for (int i = 0; i < 100; ++i) yaml += fmt::format("\n  - {{id: Y{}, route: y, ready: {}}}", i, i / 2 * 10);
    // The first decision after 20 and after 3 batch times.
    CHECK(start("nach", yaml) == 210);
    CHECK(start("{nach: {patience: 3}}", yaml) == 40);
}

TEST_CASE("nach_compatible counts the lengthening of a batch or of the arrival", "[policies]") {
    const auto pair = [](double first_time, double ready, double second_time) {
        return fmt::format(R"(
machines: {{oven: {{batch: {{max: 4, compatible: true, policy: CHOICE}}}}}}
jobs:
  - {{id: A, route: [{{machine: oven, time: {}}}]}}
  - {{id: B, route: [{{machine: oven, time: {}}}], ready: {}}})",
                           first_time, second_time, ready);
    };
    // Together both end at 10.5; apart at 2 and 12.
    CHECK(start("nach", pair(2, 0.5, 10)) == 0.5);
    CHECK(start("nach_compatible", pair(2, 0.5, 10)) == 0);
    // Together both end at 13; apart at 10 and 12.
    CHECK(start("nach", pair(10, 3, 2)) == 3);
    CHECK(start("nach_compatible", pair(10, 3, 2)) == 0);
    // Together both end at 11; apart at 10 and 19.
    CHECK(start("nach_compatible", pair(10, 1, 9)) == 1);
}

// From time 1 on, the machine `test` is set up for y.
const std::string kSetupDownstream = R"(
machines:
  oven: {recipes: {x: 10, y: 10}, batch: {max: 4, policy: CHOICE}}
  test: {recipes: {x: 1, y: 1}, setup: {default: 3}}
routes:
  x: [{machine: oven, recipe: x}, {machine: test, recipe: x}]
  y: [{machine: oven, recipe: y}, {machine: test, recipe: y}]
jobs:
  - {id: first, route: [{machine: test, recipe: y}]}
  - {id: A, route: x, ready: 1})";

TEST_CASE("nach_setup waits for a job that can share the setup downstream", "[policies][setup]") {
    // gain(1) = -2, and the setup takes 3.
    const std::string yaml = kSetupDownstream + "\n  - {id: B, route: x, ready: 1}\n  - {id: C, route: x, ready: 5}";
    const std::string mixed = yaml + "\n  - {id: Y, route: y, ready: 1}";
    CHECK(simulate_with("nach", mixed).batches("oven") == "A+B Y C");
    CHECK(simulate_with("nach_setup", mixed).batches("oven") == "Y A+B+C");
    // With no other family to get in between, one setup serves both batches.
    CHECK(start("nach_setup", yaml) == 1);
}

TEST_CASE("nach_setup prefers the family that needs no setup downstream", "[policies][setup]") {
    const std::string yaml = kSetupDownstream + "\n  - {id: Y, route: y, ready: 1}";
    CHECK(simulate_with("nach", yaml).batches("oven") == "A Y");
    CHECK(simulate_with("nach_setup", yaml).batches("oven") == "Y A");
}

TEST_CASE("rhcr_downstream holds jobs that would only wait at the next machine", "[policies]") {
    const std::string idle = R"(
machines: {next: {batch: {max: 4}}, oven: {batch: {max: 4, policy: CHOICE}}}
routes: {main: [{machine: oven, time: 10}, {machine: next, time: 5}]}
jobs:
  - {id: A, route: main}
  - {id: B, route: main}
  - {id: C, route: main, ready: 6})";
    const std::string busy = idle + "\n  - {id: busy, route: [{machine: next, time: 20}]}";
    // The rates at the oven are 4 / 10 and 12 / 16.
    CHECK(start("rhcr", busy) == 0);
    CHECK(start("rhcr_downstream", idle) == 0);
    // At the busy machine A and B would wait 6 h less each, and C 4 h more: 4 / 16.
    CHECK(start("rhcr_downstream", busy) == 6);
}

TEST_CASE("timer_aware holds a batch until its next machine will be free in time", "[policies][timer]") {
    const std::string yaml = R"(
machines: {next: {}, oven: {batch: {max: 4, policy: CHOICE}}}
jobs:
  - {id: busy, route: [{machine: next, time: 10}]}
  - {id: A, route: [{machine: oven, time: 2}, {machine: next, time: 1, timer: {limit: 1, on_expiry: record}}]})";
    CHECK(simulate_with("greedy", yaml)[Objective::timer_violation] == 7);
    CHECK(simulate_with("timer_aware", yaml)[Objective::timer_violation] == 0);
    CHECK(simulate_with("timer_aware", yaml).starts("A") == Times{7, 10});
    CHECK(start("timer_aware, max_wait: 5", yaml) == 5);
    CHECK(start("{timer_aware: {patience: 2}}", yaml) == 4);
}

TEST_CASE("timer_aware allows for a part-filled batch that waits at the next machine", "[policies][timer]") {
    const std::string yaml = R"(
machines: {oven: {batch: {max: 4, policy: CHOICE}}, next: {recipes: {slow: 10}, batch: {max: 4}}}
jobs:
  - {id: A, route: [{machine: oven, time: 2}, {machine: next, time: 1, timer: {limit: 1, on_expiry: record}}]}
  - {id: B, route: [{machine: next, recipe: slow}]})";
    CHECK(start("timer_aware", yaml) == 7);
    // B and C take 10 h together, not 20 h.
    CHECK(start("timer_aware", yaml + "\n  - {id: C, route: [{machine: next, recipe: slow}]}") == 7);
}

TEST_CASE("timer_aware trims a batch to what the next machine can start in time", "[policies][timer]") {
    const std::string yaml = R"(
machines: {oven: {batch: {max: 4, policy: CHOICE}}, next: {}}
routes: {main: [{machine: oven, time: 5}, {machine: next, time: 1, timer: {limit: 1, on_expiry: record}}]}
jobs: [{id: A, route: main}, {id: B, route: main}, {id: C, route: main}, {id: D, route: main}])";
    // In one batch, C and D are 1 h and 2 h late.
    CHECK(simulate_with("greedy", yaml)[Objective::timer_violation] == 3);
    CHECK(simulate_with("timer_aware", yaml).batches("oven") == "A+B C+D");
    CHECK(simulate_with("timer_aware", yaml)[Objective::timer_violation] == 0);
}

TEST_CASE("timer_aware keeps a long job out of a batch in which a short one would expire", "[policies][timer]") {
    const std::string yaml = R"(
machines: {oven: {batch: {max: 4, compatible: true, policy: CHOICE}}, next: {}}
jobs:
  - id: A
    route: [{machine: oven, time: 2}, {machine: next, time: 1, timer: {limit: 1, starts: own_time, on_expiry: record}}]
  - {id: B, route: [{machine: oven, time: 3}]}
  - {id: C, route: [{machine: oven, time: 4}]})";
    CHECK(simulate_with("greedy", yaml).batches("oven") == "A+B+C");
    CHECK(simulate_with("timer_aware", yaml).batches("oven") == "A+B C");
}

TEST_CASE("timer_aware leaves no violation in the 60-job case", "[policies][timer]") {
    const auto* rule = GENERATE("fifo", "edd");
    CAPTURE(rule);
    const auto violation = [&](const char* policy) {
        Scenario scenario = ScenarioFile::open(LOTFLOW_SOURCE_DIR "/tests/cases/two-stage-60.yaml").read();
        scenario.machines.front().dispatch = {{.name = rule}};
        scenario.machines.front().batch.policy = {.name = policy};
        return Simulated(std::move(scenario))[Objective::timer_violation];
    };
    CHECK(violation("greedy") > 200);
    CHECK(violation("timer_aware") == 0);
}

TEST_CASE("timer_aware removes nine tenths of the timer violation of two-stage instances", "[policies][timer]") {
    const auto* rule = GENERATE("fifo", "edd");
    const auto seed = GENERATE(range<std::uint64_t>(1, 6));
    CAPTURE(rule, seed);
    const auto violation = [&](const char* policy) {
        Scenario scenario = generate_two_stage({.spread_ready = true, .policy = policy, .seed = seed});
        scenario.machines.front().dispatch = {{.name = rule}};
        return Simulated(std::move(scenario))[Objective::timer_violation];
    };
    CHECK(violation("timer_aware") < violation("greedy") / 10);
}

}  // namespace
}  // namespace lotflow::test
