#include <algorithm>

#include <catch2/catch.hpp>

#include "tests/support/simulation.hpp"

namespace lotflow::test {
namespace {

Times entries(const Simulated& run) {
    Times times;
    for (const Trace::Job& job : run.trace.jobs) times.push_back(run.in_units(job.ready));
    return times;
}

Times stop_starts(const Simulated& run) {
    Times times;
    for (const Trace::Stop& stop : run.trace.stops) {
        times.push_back(run.in_units(stop.start));
    }
    return times;
}

TEST_CASE("a random time lies within its bounds, and changes with the seed", "[fab]") {
    const Scenario scenario = read_text(R"(
machines: {m: {}}
jobs: [{id: A, route: [{machine: m, time: {uniform: [1, 2]}}]}])");
    const double first = Simulated(scenario).completion("A");
    CHECK((1 < first && first < 2));
    CHECK(Simulated(scenario).completion("A") == first);
    CHECK(Simulated(scenario, {}, {.seed = 2}).completion("A") != first);
}

TEST_CASE("a stream releases its lots at its interval, unless the cap keeps them out", "[fab]") {
    Scenario scenario = read_text(R"(
machines: {m: {}}
routes: {r: [{machine: m, time: 3}]}
releases: [{route: r, first: 1, every: 2, count: 3, due_after: 4}])");
    CHECK(entries(Simulated(scenario)) == Times{1, 3, 5});
    scenario.wip_cap = 1;
    const Simulated capped(scenario);
    CHECK(entries(capped) == Times{1, 4, 7});
    // They end at 4, 7 and 10, and are due at 5, 7 and 9.
    CHECK(capped[Objective::mean_cycle_time] == 3);
    CHECK(capped[Objective::weighted_tardiness] == 1);
}

TEST_CASE("a lot in process begins at its step", "[fab]") {
    const auto run = simulate_text(R"(
machines: {a: {}, b: {}}
jobs: [{id: A, at_step: b, route: [{machine: a, time: 5}, {machine: b, time: 1}]}])");
    CHECK(run.completion("A") == 1);
}

TEST_CASE("a time per wafer grows with the lot, and load and unload come once", "[fab]") {
    const auto run = simulate_text(R"(
machines: {m: {load: 1, unload: 2}}
jobs: [{id: A, wafers: 10, route: [{machine: m, time: 0.5, per: wafer}]}])");
    CHECK(run.completion("A") == 1 + 5 + 2);
}

TEST_CASE("a cascading tool takes its next lot before the last has ended", "[fab]") {
    const auto run = simulate_text(R"(
machines: {w: {}, l: {}}
routes:
  by_wafer: [{machine: w, time: 3, wafer_interval: 0.5}]
  by_lot: [{machine: l, time: 3, lot_interval: 1}]
jobs:
  - {id: A, route: by_wafer, wafers: 4}
  - {id: B, route: by_wafer, wafers: 4}
  - {id: C, route: by_lot}
  - {id: D, route: by_lot})");
    // B starts after A's 4 intervals, and takes 3 h and 3 intervals.
    CHECK(run.completion("B") == 2 + 4.5);
    CHECK(run.completion("D") == 1 + 3);
}

TEST_CASE("a batch is limited in wafers, and by its step", "[fab]") {
    const auto run = simulate_text(R"(
machines: {oven: {batch: {max: 50, unit: wafers}}}
routes: {r: [{machine: oven, time: 1, per: batch}, {machine: oven, time: 1, batch: {max: 25}}]}
jobs: [{id: A, route: r}, {id: B, route: r}, {id: C, route: r, wafers: 5}])");
    CHECK(run.batches("oven") == "A+B C A B C");
}

TEST_CASE("transport takes its listed time in one direction, and else the default", "[fab]") {
    const auto run = simulate_text(R"(
machines: {a: {}, b: {location: bay}}
transport: {default: 1, times: {a: {bay: 3}}}
jobs: [{id: A, route: [{machine: a, time: 1}, {machine: b, time: 1}, {machine: a, time: 1}]}])");
    CHECK(run.starts("A") == Times{0, 4, 6});
}

TEST_CASE("a minimum run keeps a tool on its new family", "[fab]") {
    const auto run = simulate_text(R"(
machines: {m: {recipes: {x: 1, y: 1}, setup: {default: 1, min_run: 2}}}
routes: {x: [{machine: m, recipe: x}], y: [{machine: m, recipe: y}]}
jobs: [{id: A, route: x}, {id: B, route: y}, {id: C, route: x}, {id: D, route: y}])");
    CHECK(run.batches("m") == "A B D C");
}

TEST_CASE("a minimum run binds nothing where every step takes any setup", "[fab]") {
    const auto run = simulate_text(R"(
machines: {m: {setup: {default: 1, min_run: 2}}}
routes: {r: [{machine: m, time: 1, any_setup: true}]}
jobs: [{id: A, route: r}, {id: B, route: r}])");
    CHECK(run.completion("B") == 2);
}

TEST_CASE("least_setup sends a job to the free tool that is set up for it", "[fab]") {
    const auto run = simulate_text(R"(
machines: {m: {count: 2, recipes: {x: 1, y: 1}, setup: {default: 1, tool_choice: least_setup}}}
routes: {x: [{machine: m, recipe: x}], y: [{machine: m, recipe: y}]}
jobs: [{id: A, route: x}, {id: B, route: y}, {id: C, route: y, ready: 5}])");
    CHECK(run.operations("C").at(0).tool == 1);
    CHECK(run.starts("C") == Times{5});
}

TEST_CASE("the first free alternative does the step, in its own time", "[fab]") {
    const auto run = simulate_text(R"(
machines: {fast: {}, slow: {}}
routes: {r: [{alternatives: [{machine: fast, time: 1}, {machine: slow, time: 3}]}]}
jobs: [{id: A, route: r}, {id: B, route: r}, {id: C, route: r}])");
    CHECK(run.batches("fast") == "A C");
    CHECK(run.completion("B") == 3);
}

TEST_CASE("a dedicated lot waits for its tool though another is free", "[fab]") {
    const auto run = simulate_text(R"(
machines: {m: {count: 2}, other: {}}
jobs:
  - {id: A, route: [{name: one, machine: m, time: 1}, {machine: other, time: 1},
                    {name: two, machine: m, time: 1, same_tool_as: one}]}
  - {id: B, ready: 1, route: [{machine: m, time: 4}]})");
    CHECK(run.starts("A") == Times{0, 1, 5});
}

TEST_CASE("sampling and rework happen at their rates", "[fab]") {
    const auto run = simulate_text(R"(
machines: {a: {}, b: {}}
routes: {r: [{machine: a, time: 1, rework: {chance: 0.2}}, {machine: b, time: 1, sample: 0.25}]}
releases: [{route: r, every: 2, count: 2000}])");
    // 2000 * 0.2 / 0.8 reworks (sd 25), and 2000 * 0.25 samples (sd 19).
    CHECK(static_cast<double>(run.trace.reworks.size()) == Approx(500).margin(100));
    const auto samples = std::ranges::count(run.trace.operations, 1U, &Trace::Operation::machine);
    CHECK(static_cast<double>(samples) == Approx(500).margin(80));
}

TEST_CASE("a breakdown interrupts work, and timers run on", "[fab]") {
    const auto run = simulate_text(R"(
machines: {a: {}, b: {breakdowns: {between: 3, repair: 2}}}
jobs:
  - {id: A, route: [{machine: b, time: 4}]}
  - {id: B, route: [{machine: a, time: 1}, {machine: b, time: 1, timer: {limit: 3, on_expiry: record}}]})");
    // Down from 3 to 5. B's timer ends at 4.
    CHECK(run.completion("A") == 6);
    CHECK(run[Objective::timer_violation] == 2);
}

TEST_CASE("maintenance waits for the running job, and keeps to its calendar", "[fab]") {
    const auto run = simulate_text(R"(
machines: {m: {maintenance: [{every: 4, duration: 1}]}}
jobs: [{id: A, route: [{machine: m, time: 5}, {machine: m, time: 2}, {machine: m, time: 1}]}])");
    CHECK(stop_starts(run) == Times{5, 8});
    CHECK(run.starts("A") == Times{0, 6, 9});
}

TEST_CASE("maintenance by wafers carries the remainder over", "[fab]") {
    const auto run = simulate_text(R"(
machines: {m: {maintenance: [{every_wafers: 30, duration: 10}]}}
routes: {r: [{machine: m, time: 1}]}
jobs: [{id: A, route: r, wafers: 20}, {id: B, route: r, wafers: 20}, {id: C, route: r, wafers: 20}, {id: D, route: r, wafers: 1}])");
    // After 40 wafers, and after 60.
    CHECK(stop_starts(run) == Times{2, 13});
}

TEST_CASE("work is finished after a shift, or pauses until the next", "[fab]") {
    Scenario scenario = read_text(R"(
machines: {m: {shifts: {work: [[8, 16]]}}}
jobs: [{id: A, route: [{machine: m, time: 10}]}])");
    CHECK(Simulated(scenario).completion("A") == 18);
    scenario.machines[0].shifts->pause = true;
    CHECK(Simulated(scenario).completion("A") == 24 + 8 + 2);
}

TEST_CASE("with a start, shifts keep to the clock and to the days of the week", "[fab]") {
    const auto completion = [](const std::string& start, const std::string& shifts) {
        return Simulated(read_text("start: " + start + "\nmachines: {m: {shifts: {pause: true, " + shifts +
                                   "}}}\njobs: [{id: A, route: [{machine: m, time: 3}]}]"))
            .completion("A");
    };
    const std::string days = "work: [[6:00, 12:00], [13:00, 22:00]]";
    CHECK(completion("2026-03-04 00:00", days) == 9);
    CHECK(completion("2026-03-04 06:00", days) == 3);
    CHECK(completion("2026-03-04 11:00", days) == 4);
    CHECK(completion("2026-03-04 12:00", days) == 4);
    CHECK(completion("2026-03-04 21:00", days) == 11);
    CHECK(completion("2026-03-04 23:00", days) == 10);
    CHECK(completion("2026-03-04 23:00", "work: [[0, 6], [22, 24]]") == 3);

    // 6 March is a Friday.
    const std::string weekdays = "period: 7 d, work: [0, 5 d]";
    CHECK(completion("2026-03-06 22:00", weekdays) == 48 + 3);
    CHECK(completion("2026-03-08 12:00", weekdays) == 12 + 3);
    CHECK(completion("1969-03-02 12:00", weekdays) == 12 + 3);
}

TEST_CASE("results leave out the warm-up, and count unfinished work in tool time and work in process", "[fab]") {
    Statistics statistics;
    const Simulated run(read_text(R"(
machines: {m: {}}
routes: {r: [{machine: m, time: 3}]}
releases: [{route: r, every: 4}]
simulation: {until: 9, warmup: 4})"),
                        {}, {.statistics = &statistics});
    // In process from 4 to 7 and from 8 on: 4 h of 5.
    CHECK(statistics.total.completed == 1);
    CHECK(run.outcome.unfinished == 1);
    CHECK(statistics.machines[0].utilization == Approx(0.8));
    CHECK(statistics.mean_wip == Approx(0.8));
}

}  // namespace
}  // namespace lotflow::test
