// Ways in which a lot might get past a timer unseen.
#include <catch2/catch.hpp>

#include "tests/support/simulation.hpp"

namespace lotflow::test {
namespace {

/// J was cleaned by time 0. X keeps the furnace until 10.
constexpr const char* kLotInsideTimer = R"(machines: {clean: {}, measure: {}, furnace: {}}
routes:
  r:
    - {machine: clean, time: 1}
    - {machine: furnace, time: 1, timer: {limit: 2, on_expiry: record}}
  long:
    - {machine: clean, time: 1}
    - {machine: measure, time: 1}
    - {machine: furnace, time: 1, timer: {limit: 2, from: clean, on_expiry: record}}
jobs:
  - {id: X, route: [{machine: furnace, time: 10}]}
  - {id: J, route: r, at_step: furnace})";

TEST_CASE("a lot that starts inside a timer is timed from when it is ready", "[timers]") {
    CHECK(simulate_text(kLotInsideTimer)[Objective::timer_violation] == 8);
    CHECK(simulate_text(kLotInsideTimer, {{"jobs.J.ready", "3"}})[Objective::timer_violation] == 5);
    CHECK(simulate_text(kLotInsideTimer, {{"routes.r.2.timer.on_expiry", "scrap"}})[Objective::scrapped] == 1);

    const Simulated back = simulate_text(kLotInsideTimer, {{"routes.r.2.timer.on_expiry", "recirculate"}});
    CHECK(back[Objective::recirculations] == 3);
    CHECK(back.starts("J") == Times{2, 5, 8, 10});
}

TEST_CASE("a timer over several steps holds for a lot that starts at any of them", "[timers]") {
    const std::string step = GENERATE("measure", "furnace");
    const std::vector<Setting> settings{{"jobs.J.route", "long"}, {"jobs.J.at_step", step}};
    CHECK(simulate_text(kLotInsideTimer, settings)[Objective::timer_violation] == 8);
}

TEST_CASE("a lot that starts at a timer's first step is timed from that step's end", "[timers]") {
    CHECK(simulate_text(kLotInsideTimer, {{"jobs.J.at_step", "clean"}})[Objective::timer_violation] == 7);
}

/// B must start by 5. Its setup begins at 1 and needs 2 h, but the tool is down from 2 to 52.
constexpr const char* kHaltedSetup = R"(machines:
  clean: {}
  m: {setup: {default: 2}, breakdowns: {first: 2, between: 1000, repair: 50}}
jobs:
  - {id: A, route: [{machine: m, time: 1, family: p}]}
  - id: B
    route:
      - {machine: clean, time: 1}
      - {machine: m, time: 1, family: q, timer: {limit: 4, on_expiry: scrap}})";

TEST_CASE("a timer runs on while a stop halts the lot's setup", "[timers]") {
    const Simulated scrapped = simulate_text(kHaltedSetup);
    CHECK(scrapped[Objective::scrapped] == 1);
    CHECK(scrapped.outcome.completed() == 1);

    CHECK(simulate_text(kHaltedSetup, {{"jobs.B.route.2.timer.on_expiry", "record"}})[Objective::timer_violation] ==
          48);
    CHECK(simulate_text(kHaltedSetup, {{"jobs.B.route.2.timer.on_expiry", "recirculate"}})[Objective::recirculations] ==
          3);

    const std::vector<Setting> night{{"machines.m", "{setup: {default: 2}, shifts: {work: [0, 2], pause: true}}"}};
    CHECK(simulate_text(kHaltedSetup, night)[Objective::scrapped] == 1);
}

TEST_CASE("a halted setup that still ends within the limit costs no lot", "[timers]") {
    const Simulated run = simulate_text(kHaltedSetup, {{"machines.m.breakdowns.repair", "2"}});
    CHECK(run[Objective::scrapped] == 0);
    CHECK(run.starts("B") == Times{0, 5});
    CHECK(run.in_units(run.operations("B").back().setup) == 2);
    CHECK(run[Objective::setup_time] == 2);
}

}  // namespace
}  // namespace lotflow::test
