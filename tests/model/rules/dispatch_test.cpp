#include <catch2/catch.hpp>

#include "tests/model/rules/choosing.hpp"

namespace lotflow::test {
namespace {

/// The order in which the machine `m` takes its jobs.
std::string order(std::string_view rule, const std::string& yaml) { return simulate_with(rule, yaml).batches("m"); }

std::string first(std::string_view rule, const std::string& yaml) {
    const std::string all = order(rule, yaml);
    return all.substr(0, all.find(' '));
}

const std::string kOneMachine = "machines: {m: {dispatch: CHOICE}, rest: {count: 9}}";

// The mean time at m is 3.5.
const std::string kEightJobs = kOneMachine + R"(
jobs:
  - {id: listed, route: [{machine: m, time: 5}]}
  - {id: hot,    route: [{machine: m, time: 4}], priority: 1}
  - {id: early,  route: [{machine: m, time: 3}], due: 6}                             # slack 3, ratio 2
  - {id: short,  route: [{machine: m, time: 1}], due: 40}                            # w/p 1
  - {id: heavy,  route: [{machine: m, time: 2}], due: 40, weight: 8}                 # w/p 4, slack 38
  - {id: tight,  route: [{machine: m, time: 4}, {machine: rest, time: 4}], due: 10}  # slack 2, ratio 1.25
  - {id: long,   route: [{machine: m, time: 6}, {machine: rest, time: 20}], due: 30} # slack 4, ratio 1.15
  - {id: costly, route: [{machine: m, time: 3}], due: 9, weight: 6}                  # w/p 2, slack 6)";

TEST_CASE("eight rules each take another of eight jobs first", "[rules]") {
    CHECK(first("fifo", kEightJobs) == "listed");
    CHECK(first("hot_first", kEightJobs) == "hot");
    CHECK(first("edd", kEightJobs) == "early");
    CHECK(first("spt", kEightJobs) == "short");
    CHECK(first("wspt", kEightJobs) == "heavy");
    CHECK(first("min_slack", kEightJobs) == "tight");
    CHECK(first("critical_ratio", kEightJobs) == "long");
    // 2 exp(-6/7) = 0.85, against 0.22 for "early" and 0.02 for "heavy".
    CHECK(first("atc", kEightJobs) == "costly");
}

TEST_CASE("k moves atc between min_slack and wspt", "[rules]") {
    CHECK(first("{atc: {k: 0.01}}", kEightJobs) == "tight");
    // "heavy" overtakes "costly" where 32 / (3.5 k) = ln 2, at k = 13.19.
    CHECK(first("{atc: {k: 13}}", kEightJobs) == "costly");
    CHECK(first("{atc: {k: 13.4}}", kEightJobs) == "heavy");
}

TEST_CASE("fifo follows the arrivals, and priority the sequence", "[rules]") {
    const std::string yaml = kOneMachine + R"(
jobs:
  - {id: A, route: [{machine: m, time: 3}]}
  - {id: B, route: [{machine: m, time: 1}], ready: 2}
  - {id: C, route: [{machine: m, time: 1}], ready: 1})";
    CHECK(order("fifo", yaml) == "A C B");
    CHECK(order("priority", yaml) == "A B C");
}

TEST_CASE("a job with no due date goes last under every due-date rule", "[rules]") {
    const auto* rule = GENERATE("edd", "min_slack", "critical_ratio", "atc", "atcs");
    CAPTURE(rule);
    CHECK(order(rule, kOneMachine + R"(
jobs:
  - {id: undated, route: [{machine: m, time: 1}], weight: 100}
  - {id: far, route: [{machine: m, time: 9}], due: 1000000, weight: 0})") == "far undated");
}

TEST_CASE("atc tells jobs apart whose index is too small for a double", "[rules]") {
    // exp(-4999.5) and exp(-2499.5).
    CHECK(order("atc", kOneMachine + R"(
jobs:
  - {id: later, route: [{machine: m, time: 1}], due: 10000}
  - {id: late, route: [{machine: m, time: 1}], due: 5000})") == "late later");
}

TEST_CASE("steps of no length keep their order of urgency", "[rules]") {
    const auto* rule = GENERATE("min_slack", "critical_ratio", "atc", "atcs");
    CAPTURE(rule);
    CHECK(order(rule, kOneMachine + R"(
jobs:
  - {id: C, route: [{machine: m, time: 0}], due: 2}
  - {id: B, route: [{machine: m, time: 0}], due: 1}
  - {id: A, route: [{machine: m, time: 0}], due: 0})") == "A B C");
}

TEST_CASE("wspt takes a step of no length first and a job of no weight last", "[rules]") {
    CHECK(order("wspt", kOneMachine + R"(
jobs:
  - {id: weightless, route: [{machine: m, time: 1}], weight: 0}
  - {id: plain, route: [{machine: m, time: 9}]}
  - {id: instant, route: [{machine: m, time: 0}], weight: 0})") == "instant plain weightless");
}

TEST_CASE("jobs that are already too late tie under min_slack, but not under critical_ratio", "[rules]") {
    const std::string yaml = kOneMachine + R"(
jobs:
  - {id: A, route: [{machine: m, time: 4}], due: 3}
  - {id: B, route: [{machine: m, time: 4}], due: 1})";
    CHECK(order("min_slack", yaml) == "A B");
    CHECK(order("critical_ratio", yaml) == "B A");
}

TEST_CASE("critical_ratio is worked out anew for each decision", "[rules]") {
    // B and C have the ratios 2 and 10 at time 0, but 1.1 and 1 at time 9.
    CHECK(order("critical_ratio", kOneMachine + R"(
jobs:
  - {id: A, route: [{machine: m, time: 9}], due: 9}
  - {id: B, route: [{machine: m, time: 10}], due: 20}
  - {id: C, route: [{machine: m, time: 1}], due: 10})") == "A C B");
}

TEST_CASE("timer_first counts the work before the timed step", "[rules]") {
    // At time 1, "near" has 4 h left and "far" 6 h, of which 3 h are work.
    const std::string yaml = kOneMachine + R"(
jobs:
  - {id: free, route: [{machine: rest, time: 1}, {machine: m, time: 1}]}
  - {id: near, route: [{machine: rest, time: 1}, {machine: m, time: 1, timer: {limit: 4, on_expiry: record}}]}
  - id: far
    route:
      - {name: clean, machine: rest, time: 1}
      - {machine: m, time: 3}
      - {name: coat, machine: rest, time: 1, timer: {from: clean, limit: 6, on_expiry: record}})";
    CHECK(order("timer_first", yaml) == "far near free");
    CHECK(order("fifo", yaml) == "free near far");
    // Only "far" has less than 3.5 h to spare. At time 4 "near" has 1 h, and passes "free" too.
    CHECK(order("{timer_first: {within_hours: 3.5}}", yaml) == "far near free");
    // Nobody is within 2.5 h at time 1, so "free" goes by its arrival. At time 2 "far" has 2 h.
    CHECK(order("{timer_first: {within_hours: 2.5}}", yaml) == "free far near");
}

TEST_CASE("timer_first can give up the jobs that will be late anyway", "[rules]") {
    // At time 1, "lost" has 1 h left and 3 h of work before its timed step.
    const std::string yaml = kOneMachine + R"(
jobs:
  - {id: free, route: [{machine: rest, time: 1}, {machine: m, time: 1}]}
  - {id: near, route: [{machine: rest, time: 1}, {machine: m, time: 1, timer: {limit: 2, on_expiry: record}}]}
  - id: lost
    route:
      - {name: clean, machine: rest, time: 1}
      - {machine: m, time: 3}
      - {name: coat, machine: rest, time: 1, timer: {from: clean, limit: 1, on_expiry: record}})";
    CHECK(order("timer_first", yaml) == "lost near free");
    CHECK(order("{timer_first: {give_up_hours: 2}}", yaml) == "lost near free");
    CHECK(order("{timer_first: {give_up_hours: 1.9}}", yaml) == "near free lost");
    CHECK(order("[{timer_first: {give_up_hours: 1.9}}, timer_first]", yaml) == "near lost free");
}

// From time 1 on, m has three jobs for `many` (3 waiting, 3 h), `much` (1 waiting, 8 h) and `dry` (4 waiting, 12 h in
// one batch, and dry at 5). `many` and `much` are busy until 50.
const std::string kNextMachines = R"(
machines: {m: {dispatch: CHOICE}, many: {}, much: {}, dry: {batch: {max: 4, compatible: true}}}
routes:
  many: [{machine: many, time: 1}]
  dry: [{machine: dry, time: 3}]
jobs:
  - {id: busy1, route: [{machine: many, time: 50}]}
  - {id: busy2, route: [{machine: much, time: 50}]}
  - {id: busy3, route: [{machine: dry, time: 2}]}
  - {id: a1, route: many}
  - {id: a2, route: many}
  - {id: a3, route: many}
  - {id: b1, route: [{machine: much, time: 8}]}
  - {id: c1, route: dry, ready: 1}
  - {id: c2, route: dry, ready: 1}
  - {id: c3, route: dry, ready: 1}
  - {id: c4, route: dry, ready: 1}
  - {id: to_many, route: [{machine: m, time: 5}, {machine: many, time: 1}], ready: 1}
  - {id: to_much, route: [{machine: m, time: 4}, {machine: much, time: 1}], ready: 1}
  - {id: to_dry,  route: [{machine: m, time: 5}, {machine: dry, time: 1}], ready: 1})";

TEST_CASE("the rules that look at the next machine each take another job", "[rules]") {
    CHECK(first("shortest_next_queue", kNextMachines) == "to_much");
    CHECK(first("least_next_work", kNextMachines) == "to_many");
    CHECK(first("lajd", kNextMachines) == "to_dry");
}

TEST_CASE("with no job in demand, lajd leaves the choice to the next rule", "[rules]") {
    // "to_dry" needs 5 h to get there and the machine has work for 4 h, which is more than half of that.
    CHECK(first("[{lajd: {lead: 0.5}}, spt]", kNextMachines) == "to_much");
    CHECK(first("[lajd, spt]", kNextMachines) == "to_dry");
}

TEST_CASE("a job at its last step has no queue ahead, and nobody demands it", "[rules]") {
    const std::string yaml = kNextMachines + "\n  - {id: leaving, route: [{machine: m, time: 1}], ready: 1}";
    CHECK(first("shortest_next_queue", yaml) == "leaving");
    CHECK(first("least_next_work", yaml) == "leaving");
    CHECK(first("[lajd, spt]", yaml) == "to_dry");
}

TEST_CASE("each rule of a list breaks the ties of the one before", "[rules]") {
    const std::string yaml = kOneMachine + R"(
jobs:
  - {id: A, route: [{machine: m, time: 2}], due: 9}
  - {id: B, route: [{machine: m, time: 1}], due: 9}
  - {id: C, route: [{machine: m, time: 3}], due: 5}
  - {id: H, route: [{machine: m, time: 4}], due: 9, priority: 1})";
    CHECK(order("[hot_first]", yaml) == "H A B C");
    CHECK(order("[hot_first, edd]", yaml) == "H C A B");
    CHECK(order("[hot_first, edd, spt]", yaml) == "H C B A");
    CHECK(order("[edd, hot_first, spt]", yaml) == "C H B A");
}

// At time 1 the tool is set up for red. All jobs are late, so atc goes by weight.
const std::string kColours = R"(
machines:
  m:
    recipes: {red: 1, blue: 1, green: 1}
    setup: {default: 2, times: {red: {green: 1}}}
    dispatch: CHOICE
jobs:
  - {id: first, route: [{machine: m, recipe: red}]}
  - {id: blue,  route: [{machine: m, recipe: blue}],  ready: 1, due: 1, weight: 5, priority: 1}
  - {id: green, route: [{machine: m, recipe: green}], ready: 1, due: 1, weight: 4}
  - {id: red,   route: [{machine: m, recipe: red}],   ready: 1, due: 1, weight: 1})";

TEST_CASE("a setup depends on both families, and delays the start", "[rules][setup]") {
    const auto result = simulate_with("least_setup", kColours);
    CHECK(result.batches("m") == "first red green blue");
    CHECK(result.starts("first") == Times{0});
    CHECK(result.starts("red") == Times{1});
    CHECK(result.starts("green") == Times{3});
    CHECK(result.starts("blue") == Times{6});
    CHECK(result[Objective::setup_time] == 3);
    CHECK(simulate_with("fifo", kColours)[Objective::setup_time] == 6);
}

TEST_CASE("atcs weighs the setup against the urgency", "[rules][setup]") {
    CHECK(order("atc", kColours) == "first blue green red");
    // The mean setup is 1: blue has 5 exp(-2) = 0.68, green 4 exp(-1) = 1.47 and red 1.
    CHECK(order("atcs", kColours) == "first green blue red");
    CHECK(order("{atcs: {k2: 0.5}}", kColours) == "first red green blue");
    CHECK(order("{atcs: {k2: 9}}", kColours) == "first blue green red");
}

TEST_CASE("a hot job goes before a short setup", "[rules][setup]") {
    // After blue, both others need 2 h.
    CHECK(order("[hot_first, least_setup, fifo]", kColours) == "first blue green red");
    CHECK(order("[least_setup, hot_first, fifo]", kColours) == "first red green blue");
}

TEST_CASE("each tool keeps a setup of its own", "[rules][setup]") {
    const auto result = simulate_with("least_setup", R"(
machines: {m: {count: 2, recipes: {red: 2, blue: 3}, setup: {default: 5}, dispatch: CHOICE}}
jobs:
  - {id: red1, route: [{machine: m, recipe: red}]}
  - {id: blue1, route: [{machine: m, recipe: blue}]}
  - {id: blue2, route: [{machine: m, recipe: blue}]}
  - {id: red2, route: [{machine: m, recipe: red}]})");
    CHECK(result.starts("red2") == Times{2});
    CHECK(result.starts("blue2") == Times{3});
    CHECK(result[Objective::setup_time] == 0);
}

}  // namespace
}  // namespace lotflow::test
