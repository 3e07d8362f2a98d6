#include <algorithm>

#include <catch2/catch.hpp>

#include "model/io/scenario_file.hpp"
#include "tests/model/properties/cases/runs.hpp"
#include "tests/model/properties/checker/checker.hpp"

namespace lotflow::properties {
namespace {

using namespace std::chrono_literals;
using Catch::Contains;

std::string joined(const Faults& faults) {
    std::string all;
    for (const std::string& fault : faults) all += fault + '\n';
    return all;
}

/// Lots are planned at 0, 1 and 2 h, and the cap keeps the third out until the first has left. The coater fails at 1 h
/// in the middle of the first lot. The scanner is off until 5 h, and is maintained after each lot.
struct FabExample {
    Scenario scenario = ScenarioFile::from_text(R"(
machines:
  coat: {breakdowns: {first: 1, between: 100, repair: 1}}
  scan: {shifts: {period: 100, work: [[5, 100]]}, maintenance: [{every_wafers: 25, duration: 1}]}
routes:
  main:
    - {machine: coat, time: 2, lot_interval: 1.5}
    - {machine: scan, time: {uniform: [1, 2]}}
transport: {default: 1}
releases: [{route: main, every: 1, count: 3, due_after: 10}]
wip_cap: 2)")
                            .read();
    Run run = simulate({scenario, {}});
    Trace& trace = run.trace;
    Machine& coat = scenario.machines[0];
    Machine& scan = scenario.machines[1];
    std::vector<Step>& steps = scenario.routes[0].steps;

    [[nodiscard]] std::string verdict() const { return joined(check_trace(scenario, trace)); }

    Trace::Stop& first(StopKind kind) { return *std::ranges::find(trace.stops, kind, &Trace::Stop::kind); }
    void erase(StopKind kind) {
        std::erase_if(trace.stops, [kind](const Trace::Stop& stop) { return stop.kind == kind; });
    }
};

TEST_CASE_METHOD(FabExample, "the checker catches a mishandled stop", "[checker]") {
    REQUIRE(verdict().empty());
    SECTION("a failure left out") {
        erase(StopKind::breakdown);
        CHECK_THAT(verdict(), Contains("misses a failure") && Contains("not as long as its longest member"));
    }
    SECTION("another failure") {
        coat.breakdowns = Breakdowns{.between = 2h, .repair = 2h};
        CHECK_THAT(verdict(), Contains("fails at the wrong time") && Contains("repair of the wrong length"));
    }
    SECTION("forgotten maintenance") {
        erase(StopKind::maintenance);
        CHECK_THAT(verdict(), Contains("scan.0 puts off its maintenance"));
    }
    SECTION("maintenance before the job has ended") {
        first(StopKind::maintenance).start -= 1us;
        CHECK_THAT(verdict(), Contains("in the middle of a job") && Contains("maintenance that is not due"));
    }
    SECTION("a failure during maintenance") {
        Trace::Stop failure = first(StopKind::maintenance);
        failure.kind = StopKind::breakdown;
        trace.stops.push_back(failure);
        CHECK_THAT(verdict(), Contains("has two stops at once"));
    }
    SECTION("a shift that begins late") {
        first(StopKind::off_shift).end += 1us;
        CHECK_THAT(verdict(), Contains("is off during a shift") && Contains("takes a job while it is stopped"));
    }
    SECTION("a shift that begins early") {
        scan.shifts->work[0].from = 6h;
        CHECK_THAT(verdict(), Contains("at 5, scan.0 is on between shifts"));
    }
}

TEST_CASE_METHOD(FabExample, "the checker catches a wrong release", "[checker]") {
    SECTION("above the cap") {
        scenario.wip_cap = 1;
        CHECK_THAT(verdict(), Contains("enters a fab that is at its cap"));
    }
    SECTION("held below the cap") {
        scenario.wip_cap = 3;
        CHECK_THAT(verdict(), Contains("is kept out of a fab with room"));
    }
    SECTION("one too few") {
        scenario.releases[0].count = 4;
        CHECK_THAT(verdict(), Contains("misses a release"));
    }
    SECTION("off the plan") {
        scenario.releases[0].every = 2h;
        CHECK_THAT(verdict(), Contains("has a wrong due date"));
    }
}

TEST_CASE_METHOD(FabExample, "the checker catches a step that is done wrongly", "[checker]") {
    SECTION("a draw out of bounds") {
        steps[1].time = Distribution::uniform(2h, 3h);
        CHECK_THAT(verdict(), Contains("not as long as its longest member"));
    }
    SECTION("a wrong interval") {
        steps[0].lot_interval = 1h;
        CHECK_THAT(verdict(), Contains("holds its tool for the wrong time"));
    }
    SECTION("a wrong transport time") {
        scenario.transport.times = {{"coat", "scan", 2h}};
        CHECK_THAT(verdict(), Contains("has a wrong arrival time"));
    }
    SECTION("a step that no lot is sampled for") {
        steps[0].sample = 0;
        CHECK_THAT(verdict(), Contains("runs its steps out of order"));
    }
    SECTION("rework that the route lacks") {
        trace.reworks.push_back({.job = 0, .time = 3h, .step = 0, .back_to = 0});
        CHECK_THAT(verdict(), Contains("is reworked against its route"));
    }
}

TEST_CASE_METHOD(FabExample, "the checker catches wrong statistics", "[checker]") {
    REQUIRE(check_statistics(scenario, trace, run.statistics).empty());
    std::swap(run.statistics.machines[0].down, run.statistics.machines[0].idle);
    run.statistics.machines[1].mean_queue += 0.01;
    run.statistics.machines[1].mean_wait += 0.01;
    run.statistics.total.mean_wip += 0.01;
    CHECK_THAT(joined(check_statistics(scenario, trace, run.statistics)),
               Contains("down of coat") && Contains("mean_queue of scan") && Contains("mean_wait of scan") &&
                   Contains("mean_wip of all"));
}

TEST_CASE("the checker catches a tool that ignores its dedication, its minimum run or its setup", "[checker]") {
    Scenario scenario = ScenarioFile::from_text(R"(
machines: {m: {recipes: {x: 1, y: 1}, setup: {default: 1}}}
routes: {x: [{machine: m, recipe: x}], y: [{machine: m, recipe: y}]}
jobs: [{id: A, route: x}, {id: B, route: y}, {id: C, route: x}, {id: D, route: y, ready: 2}])")
                            .read();
    Machine& machine = scenario.machines[0];
    SECTION("a minimum run") {
        const Trace trace = simulate({scenario, {}}).trace;
        machine.setup->min_run = {{.lots = 2}};
        CHECK_THAT(joined(check_trace(scenario, trace)), Contains("at 3, D is passed over in a minimum run"));
    }
    SECTION("the tool with the least setup") {
        machine.count = 2;
        scenario.jobs[3].ready = 9h;
        const Trace trace = simulate({scenario, {}}).trace;
        machine.setup->tool_choice = ToolChoice::least_setup;
        CHECK_THAT(joined(check_trace(scenario, trace)), Contains("at 9, D goes to the wrong one of the free tools"));
    }
    SECTION("dedication") {
        // At 1 h the first tool takes C, which has waited longer, and so A moves to the second.
        machine.count = 2;
        scenario.routes[0].steps.push_back({.name = "again", .machine = "m", .recipe = "x"});
        const Trace trace = simulate({scenario, {}}).trace;
        scenario.routes[0].steps[1].same_tool_as = "m";
        CHECK_THAT(joined(check_trace(scenario, trace)), Contains("A is not on the tool that it is dedicated to"));
    }
}

}  // namespace
}  // namespace lotflow::properties
