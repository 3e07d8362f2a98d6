#include "model/fab/load/load.hpp"

#include <catch2/catch.hpp>

#include "optimizer/experiments/replicate.hpp"
#include "tests/support/simulation.hpp"

namespace lotflow::test {
namespace {

ExpectedLoad load_of(std::string_view yaml) { return expected_load(Fab(read_text(yaml))); }

TEST_CASE("the load counts overlapping rework loops and sampling, as a run does", "[load]") {
    const Fab fab(read_text(R"(machines: {a: {}, b: {}, c: {}}
routes:
  r:
    - {machine: a, time: 1}
    - {machine: b, time: 1, rework: {to: a, chance: 0.5}}
    - {machine: c, time: 1, sample: 0.5, rework: {to: b, chance: 0.4}}
releases: [{route: r, every: 10}]
simulation: {until: 200000})"));
    // A lot comes to c 1 / (1 - 0.5 * 0.4) = 1.25 times, and does it half of them. b passes half, so it is done 2.5
    // times. a is done once, and again for each of b's 1.25 failures.
    const std::array expected{0.225, 0.25, 0.0625};
    const ExpectedLoad load = expected_load(fab);
    const Results run = measure_run(fab, {}, {});
    for (std::size_t machine = 0; machine < expected.size(); ++machine) {
        CHECK(load.machines[machine].load == Approx(expected.at(machine)));
        CHECK(run.machines[machine]["utilization"].mean == Approx(expected.at(machine)).epsilon(0.03));
    }
}

TEST_CASE("the load takes batches as full, and a cascading tool as free after its interval", "[load]") {
    const ExpectedLoad load =
        load_of(R"(machines: {oven: {count: 2, batch: {max: 110, unit: wafers}, load: 1}, track: {}}
routes: {r: [{machine: oven, time: 7}, {machine: track, time: 3, wafer_interval: 0.02}]}
releases: [{route: r, every: 4, lots: 2}])");
    CHECK(load.machines[0].load == Approx(0.5 * 8 / 4 / 2));  // Four lots of 25 wafers fit.
    CHECK(load.machines[1].load == Approx(0.5 * 25 * 0.02));
}

TEST_CASE("alternatives share the load so that their machines are equally busy", "[load]") {
    const ExpectedLoad load = load_of(R"(machines: {fast: {}, slow: {}, full: {}}
routes:
  r:
    - {machine: full, time: 0.95}
    - {name: either, alternatives: [{machine: full, time: 1}, {machine: slow, time: 3}, {machine: fast, time: 1}]}
releases: [{route: r, every: 1}])");
    CHECK(load.machines[0].load == Approx(0.75));
    CHECK(load.machines[1].load == Approx(0.75));
    CHECK(load.machines[2].load == Approx(0.95));
}

TEST_CASE("the availability allows for breakdowns, both kinds of maintenance, and shifts", "[load]") {
    const ExpectedLoad load = load_of(R"(machines:
  serviced:
    breakdowns: {between: {exponential: 90}, repair: 10}
    maintenance: [{every: 100, duration: 5}, {every_wafers: 500, duration: 2}]
  by_day: {shifts: {work: [[6, 18]]}}
routes: {r: [{machine: serviced, time: 0.7}, {machine: by_day, time: 0.6}]}
releases: [{route: r, every: 1}])");
    CHECK(load.machines[0].availability == Approx(1 - 0.1 - 0.05 - 25.0 / 500 * 2));
    CHECK_FALSE(load.machines[0].is_in_doubt());
    CHECK_FALSE(load.machines[0].is_proven_overloaded);
    CHECK(load.machines[1].availability == Approx(0.5));
    CHECK(load.machines[1].is_proven_overloaded);
}

TEST_CASE("listed jobs give work per tool, and raw times count sampling and transport", "[load]") {
    const ExpectedLoad load = load_of(R"(machines: {a: {count: 2}, b: {}, c: {}}
transport: {default: 1}
routes: {r: [{machine: a, time: 4}, {machine: b, time: 2, sample: 0.25}, {machine: c, time: 3}]}
jobs: [{id: new, route: r}, {id: nearly_done, route: r, at_step: c}])");
    CHECK(load.machines[0].work_per_tool == Approx(2));
    CHECK(load.machines[2].work_per_tool == Approx(6));
    CHECK(load.machines[2].load == 0);
    CHECK(load.products[0].raw_time == Approx(7.5));
    CHECK(load.products[0].raw_time_with_transport == Approx(8.75));
}

}  // namespace
}  // namespace lotflow::test
