#include <catch2/catch.hpp>
#include <fmt/core.h>

#include "model/fab/flow_graph.hpp"
#include "tests/support/simulation.hpp"

using namespace lotflow;
using namespace lotflow::test;
using Catch::Matchers::Contains;

namespace {
constexpr const char* kTwoJobs =
    "{machines: {a: {}}, routes: {r: [{machine: a, time: 1}]}, jobs: [{id: J, route: r}, {id: K, route: r}]}";
}

TEST_CASE("a held family lets the next one go first", "[batch]") {
    const auto result = simulate_text(R"(
machines: {oven: {recipes: {p: 1, q: 1}, batch: {min: 2, max: 3}}}
jobs:
  - {id: P1, route: [{machine: oven, recipe: p}]}
  - {id: Q1, route: [{machine: oven, recipe: q}]}
  - {id: Q2, route: [{machine: oven, recipe: q}]}
  - {id: P2, route: [{machine: oven, recipe: p}], ready: 5})");
    CHECK(result.batches("oven") == "Q1+Q2 P1+P2");
    CHECK(result.starts("P1") == Times{5});
}

TEST_CASE("a batch is no longer held for a job that was scrapped", "[batch]") {
    const auto result = simulate_text(R"(
machines: {a: {}, b: {}, oven: {recipes: {p: 1}, batch: {max: 2, policy: full}}}
jobs:
  - {id: X, route: [{machine: b, time: 50}]}
  - {id: here, route: [{machine: oven, recipe: p}]}
  - id: lost
    route:
      - {machine: a, time: 1}
      - {machine: b, time: 1, timer: {limit: 2, on_expiry: scrap}}
      - {machine: oven, recipe: p})");
    CHECK(result.starts("here") == Times{3});
    CHECK(result[Objective::scrapped] == 1);
    CHECK(result[Objective::mean_cycle_time] == (50 + 4) / 2.0);
}

TEST_CASE("of two batches that wait for each other, the first machine's starts", "[batch]") {
    const auto result = simulate_text(R"(
machines:
  a: {recipes: {p: 1}, batch: {min: 2, max: 2}}
  b: {recipes: {p: 1}, batch: {min: 2, max: 2}}
jobs:
  - {id: BA, route: [{machine: b, recipe: p}, {machine: a, recipe: p}]}
  - {id: AB, route: [{machine: a, recipe: p}, {machine: b, recipe: p}]})");
    CHECK(result.batches("a") == "AB BA");
    CHECK(result.batches("b") == "BA+AB");
}

TEST_CASE("many families on one machine keep their order", "[batch]") {
    std::string yaml = "machines: {m: {batch: {max: 2}, dispatch: edd}}\njobs:\n";
    std::string expected;
    for (int job = 0; job < 100; ++job) {
        yaml += fmt::format("  - {{id: J{0}, due: {0}, route: [{{machine: m, time: 1}}]}}\n", job * 37 % 100);
        expected += fmt::format("{}J{}", job == 0 ? "" : " ", job);
    }
    CHECK(simulate_text(yaml).batches("m") == expected);
}

TEST_CASE("a job in process ends its operation before it goes back", "[timer]") {
    const auto result = simulate_text(R"(
machines: {a: {}, b: {}, c: {}}
jobs:
  - id: J
    route:
      - {machine: a, time: 1}
      - {machine: b, time: 3}
      - {machine: c, time: 1, timer: {limit: 2, from: a, max_repeats: 1}})");
    CHECK(result.starts("J") == Times{0, 1, 4, 5, 8});
    CHECK(result[Objective::timer_violation] == 1);
}

TEST_CASE("steps of zero length take no time", "[simulator]") {
    const auto result = simulate_text(R"(
machines: {a: {}}
routes: {r: [{machine: a, time: 0}, {machine: a, time: 0}]}
jobs: [{id: J, route: r, ready: 2}, {id: K, route: r, ready: 2}])");
    CHECK(result.starts("K") == Times{2, 2});
}

TEST_CASE("a deadlock names who waits for whom", "[simulator]") {
    const Fab fab(read_text(R"(
machines: {a: {dispatch: sequence}, b: {dispatch: sequence}}
jobs:
  - {id: AB, route: [{machine: a, time: 1}, {machine: b, time: 1}]}
  - {id: BA, route: [{machine: b, time: 1}, {machine: a, time: 1}]})"));
    Simulator simulator(fab);
    const std::vector<PlannedOperation> backwards{{0, 1}, {1, 1}, {0, 0}, {1, 0}};
    CHECK_THROWS_WITH(simulator.run({.operations = backwards}),
                      Contains("'a' cannot go on while job 'BA' waits at 'b'") &&
                          Contains("'b' cannot go on while job 'AB' waits at 'a'"));
    const std::vector<PlannedOperation> forwards{{0, 0}, {1, 0}, {0, 1}, {1, 1}};
    CHECK(simulator.run({.operations = forwards})[Objective::makespan] == 2);
}

TEST_CASE("a sequence must hold each job once", "[simulator]") {
    Simulator simulator{Fab(read_text(kTwoJobs))};
    const auto sequence = GENERATE(values<std::vector<std::uint32_t>>({{0}, {0, 0}, {0, 2}, {0, 1, 1}}));
    CHECK_THROWS_AS(simulator.run({.sequence = sequence}), std::invalid_argument);
}

TEST_CASE("a run beyond the largest time is an error", "[simulator]") {
    Scenario scenario = read_text(kTwoJobs);
    scenario.routes[0].steps[0].time = std::chrono::hours(2);
    scenario.jobs[1].ready = kMaxTime - std::chrono::hours(1);
    CHECK_THROWS_AS(Simulated(scenario), SimulationError);
}

TEST_CASE("the flow graph finds loops and unreached machines", "[graph]") {
    const FlowGraph graph = flow_graph(Fab(read_text(R"(
machines: {a: {}, b: {}, c: {}, spare: {}}
jobs:
  - {id: J, route: [{machine: a, time: 1}, {machine: b, time: 1}, {machine: a, time: 1}, {machine: c, time: 1}]}
  - {id: K, route: [{machine: c, time: 1}, {machine: c, time: 1}]})")));
    CHECK(graph.loops == std::vector<std::vector<std::uint32_t>>{{0, 1}, {2}});
    CHECK(graph.unreached == std::vector<std::uint32_t>{3});
}

TEST_CASE("a step for any setup passes its family during a minimum run", "[setup]") {
    const auto result = simulate_text(R"(
machines: {m: {recipes: {x: 1, y: 1}, batch: {max: 2}, setup: {min_run: 2}}}
jobs:
  - {id: A, route: [{machine: m, recipe: x}]}
  - {id: B, ready: 1, route: [{machine: m, recipe: y}]}
  - {id: X, ready: 3, route: [{machine: m, recipe: x}]}
  - {id: C, ready: 4, route: [{machine: m, recipe: x, any_setup: true}]}
  - {id: D, ready: 8, route: [{machine: m, recipe: y}]})");
    CHECK(result.starts("C") == Times{4});
    CHECK(result.starts("X") == Times{9});
}

TEST_CASE("with longest_idle, tools take turns", "[simulator]") {
    const auto tools_used = [](const std::string& order) {
        const auto result = simulate_text(R"(
machines: {m: {count: 3}}
routes: {r: [{machine: m, time: 1}]}
releases: [{route: r, every: 2, count: 5}])",
                                          {{"machines.m.tool_order", order}});
        std::vector<std::uint32_t> tools(result.trace.operations.size());
        std::ranges::transform(result.trace.operations, tools.begin(), &Trace::Operation::tool);
        return tools;
    };
    CHECK(tools_used("lowest") == std::vector<std::uint32_t>{0, 0, 0, 0, 0});
    CHECK(tools_used("longest_idle") == std::vector<std::uint32_t>{0, 1, 2, 0, 1});
}
