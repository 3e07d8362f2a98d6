#include <catch2/catch.hpp>

#include "model/fab/load/load.hpp"
#include "tests/support/simulation.hpp"

namespace lotflow::test {
namespace {

constexpr const char* kCapBelowBatch = R"(machines: {oven: {batch: {max: 3, policy: full}}, idle: {}}
routes: {r: [{machine: oven, time: 1}]}
releases: [{route: r, every: 1}]
wip_cap: 2
simulation: {until: 100})";

TEST_CASE("a batch that the cap keeps from filling starts, whatever else is pending", "[wip-cap]") {
    const Setting pending = GENERATE(values<Setting>({
        {"name", "nothing"},
        {"jobs", "[{id: later, route: r, ready: 500}]"},
        {"jobs", "[{id: elsewhere, route: [{machine: idle, time: 1}], ready: 500}]"},
        {"machines.idle.maintenance", "{every: 7, duration: 1}"},
        {"machines.idle.shifts", "{work: [6, 14]}"},
        {"machines.idle.breakdowns", "{between: 900, repair: 1}"},
        {"machines.oven.batch", "{max: 3, min: 3}"},
        {"machines.oven.batch", "{max: 75, min: 60, unit: wafers}"},
    }));
    CAPTURE(pending.path, pending.value);
    const Simulated run = simulate_text(kCapBelowBatch, {pending});
    CHECK(run.outcome.completed() == 100);
    CHECK(machines_beyond_cap(run.fab) == std::vector<std::uint32_t>{0});
}

TEST_CASE("a batch waits for a listed job that fills it within the run", "[wip-cap]") {
    const Simulated run = simulate_text(kCapBelowBatch, {{"jobs", "[{id: soon, route: r, ready: 5}]"}});
    CHECK(run.in_units(run.trace.operations.front().start) == 5);
}

TEST_CASE("a batch does not wait for the place of a job that outlasts the run", "[wip-cap]") {
    const auto completed_beside = [](const std::string& time) {
        const Setting job{"jobs", "[{id: long, route: [{machine: idle, time: " + time + "}]}]"};
        return simulate_text(kCapBelowBatch, {{"wip_cap", "3"}, job});
    };
    CHECK(completed_beside("500").outcome.completed() == 100);
    CHECK(completed_beside("5").starts("r#1") == Times{5});
}

TEST_CASE("families that share the cap do not wait for each other for ever", "[wip-cap]") {
    const Simulated run = simulate_text(R"(machines: {oven: {batch: {max: 3, policy: full}}}
routes: {p: [{machine: oven, time: 1, family: p}], q: [{machine: oven, time: 1, family: q}]}
releases: [{route: p, every: 2}, {route: q, every: 2}]
jobs: [{id: later, route: p, ready: 500}]
wip_cap: 4
simulation: {until: 100})");
    CHECK(run.outcome.completed() > 90);
    CHECK(machines_beyond_cap(run.fab).empty());
}

}  // namespace
}  // namespace lotflow::test
