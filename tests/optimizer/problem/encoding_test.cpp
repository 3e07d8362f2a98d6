#include "optimizer/problem/encoding.hpp"

#include <set>

#include <catch2/catch.hpp>

#include "tests/support/simulation.hpp"

using namespace lotflow;
using namespace lotflow::test;

namespace {

constexpr const char* kMixedShop = R"(
machines:
  oven: {count: 2, recipes: {p: 3, q: 2}, batch: {max: 3, min: 2}, dispatch: sequence}
  fast: {dispatch: sequence, setup: {default: 0.5}}
  slow: {dispatch: priority}
  wash: {batch: {max: 2, compatible: true, policy: full}}
routes:
  a:
    - {machine: oven, recipe: p}
    - {name: etch, alternatives: [{machine: fast, time: 1}, {machine: slow, time: 2}]}
    - {name: again, machine: oven, recipe: q, same_tool_as: oven, timer: {limit: 3}}
  b:
    - {machine: fast, time: 2, sample: 0.5}
    - {machine: wash, time: 1, rework: {to: fast, chance: 0.3}}
    - {machine: oven, recipe: p, timer: {limit: 9, on_expiry: scrap}}
jobs:
  - {id: A, route: a}
  - {id: B, route: b}
  - {id: C, route: a, ready: 2}
  - {id: D, route: b, at_step: wash}
  - {id: E, route: a, ready: 1})";

std::vector<double> random_keys(const Encoding& encoding, RandomStream& random) {
    std::vector<double> keys(encoding.key_count());
    for (double& key : keys) key = random.uniform();
    return keys;
}

}  // namespace

TEST_CASE("every key vector gives a whole schedule, and encodes back to it", "[encoding]") {
    const Fab fab(read_text(kMixedShop));
    Encoding encoding(fab, ScheduleKeys::operations);
    Simulator simulator(fab);
    RandomStream random(1);
    int faults = 0;
    for (std::uint64_t seed = 0; seed < 2000; ++seed) {
        const Plan plan = encoding.decode(random_keys(encoding, random));
        const Outcome outcome = simulator.run(plan, {.seed = seed});
        faults += outcome.completed() + outcome.totals.scrapped != 5;
        const Outcome again = simulator.run(encoding.decode(encoding.encode(plan)), {.seed = seed});
        for (const Objective objective : {Objective::makespan, Objective::mean_cycle_time})
            faults += again[objective] != outcome[objective];
    }
    CHECK(faults == 0);
}

TEST_CASE("keys reach every way to cut a line into batches", "[encoding]") {
    const Fab fab(read_text(R"(
machines: {m: {batch: {max: 2}, dispatch: sequence}}
routes: {r: [{machine: m, time: 2}]}
jobs: [{id: A, route: r}, {id: B, route: r, ready: 1}])"));
    Encoding encoding(fab, ScheduleKeys::operations);
    RandomStream random(1);
    std::set<std::string> found;
    for (int draw = 0; draw < 200; ++draw) {
        found.insert(Simulated(fab.scenario(), encoding.decode(random_keys(encoding, random))).batches("m"));
    }
    CHECK(found == std::set<std::string>{"A B", "A+B", "B A", "B+A"});
}

TEST_CASE("keys imitate the schedule of a rule", "[encoding]") {
    constexpr const char* kShop = R"(
machines: {a: {dispatch: sequence, batch: {max: 2, compatible: true}}, b: {dispatch: sequence}}
jobs:
  - {id: X, route: [{machine: a, time: 4}, {machine: b, time: 1}]}
  - {id: Y, route: [{machine: b, time: 2}, {machine: a, time: 1}]}
  - {id: Z, route: [{name: s, alternatives: [{machine: b, time: 5}, {machine: a, time: 3}]}]})";
    const auto by_rule = simulate_text(kShop, {{"machines.*.dispatch", "spt"}});
    const Fab fab(read_text(kShop));
    Encoding encoding(fab, ScheduleKeys::operations);
    const Simulated by_keys(fab.scenario(), encoding.decode(encoding.encode(by_rule.trace)));
    CHECK(by_keys.batches("a") == "Z+X Y");
    for (const char* job : {"X", "Y", "Z"}) CHECK(by_keys.starts(job) == by_rule.starts(job));
}
