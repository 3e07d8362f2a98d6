#include <catch2/catch.hpp>

#include "model/simulation/simulator.hpp"
#include "optimizer/execution/serialiser.hpp"
#include "optimizer/problem/starts.hpp"
#include "tests/optimizer/problem/fixtures.hpp"

namespace lotflow::test {
namespace {

using Catch::Contains;

const std::string kToolCounts = kFourJobs + R"(objectives: [tool_cost, makespan]
optimizer:
  decisions: {machines.m.count: {from: 1, to: 4}}
)";

const std::string kQueue = R"(
machines: {m: {cost: 1}}
routes: {r: [{machine: m, time: {exponential: 1}}]}
releases: [{route: r, every: {exponential: 2}}]
simulation: {until: 2000, warmup: 100, replications: 2}
objectives: [tool_cost, mean_cycle_time]
optimizer:
  decisions: {machines.m.count: [1, 2]}
)";

const std::string kThreeJobs = R"(
machines: {m: {dispatch: sequence, cost: 1}}
jobs:
  - {id: a, route: [{machine: m, time: 3}], due: 5}
  - {id: b, route: [{machine: m, time: 1}], due: 6}
  - {id: c, route: [{machine: m, time: 2}], due: 2}
objectives: [tool_cost, mean_cycle_time]
)";

TEST_CASE("few settings are all tried once, which gives the exact front", "[settings]") {
    const Optimization result = optimize_text(kToolCounts);
    CHECK(result.algorithm == "enumeration");
    CHECK(result.evaluations == 4);
    REQUIRE(result.front.size() == 3);
    CHECK(result.front[0].objectives == Values{10, 4});
    CHECK(result.front[1].objectives == Values{20, 2});
    CHECK(result.front[2].objectives == Values{40, 1});
    CHECK(result.front[2].settings.at(0).path == "machines.m.count");
    CHECK(values_of(result.front[2]) == "4");
    CHECK(result.front[2].fresh.empty());
    CHECK(optimize(Fab(ScenarioFile::from_text(kToolCounts).read())).front.size() == 3);
}

TEST_CASE("every algorithm searches settings alone", "[settings]") {
    const std::string algorithm = GENERATE(from_range(algorithm_names()));
    const Optimization result = optimize_text(kToolCounts + "  evaluations: 200\n  algorithm: " + algorithm);
    CHECK(result.evaluations <= 200);
    CHECK(result.front.size() == 3);
}

TEST_CASE("settings are searched together with the sequence", "[settings]") {
    const auto front =
        optimize_text(kThreeJobs + "optimizer: {evaluations: 600, decisions: {machines.m.count: [1, 2]}}").front;
    REQUIRE(front.size() == 2);
    // Shortest first, the jobs end at 1, 3 and 6 h on one tool, and at 1, 2 and 4 h on two.
    CHECK(front[0].objectives[1] == Approx(10.0 / 3));
    CHECK(front[0].sequence == std::vector<std::uint32_t>{1, 2, 0});
    CHECK(front[1].objectives[1] == Approx(7.0 / 3));
    CHECK(values_of(front[1]) == "2");
}

TEST_CASE("a path or value that can never work is refused before the search", "[settings]") {
    const auto search = [](const std::string& decision) {
        return optimize_text(kFourJobs + "optimizer: {decisions: {" + decision + "}}");
    };
    CHECK_THROWS_WITH(search("machines.m.cont: [1, 2]"), Contains("scenario:4:25") && Contains("did you mean 'count'"));
    CHECK_THROWS_WITH(search("machines.m.count: {from: 0, to: 500}"), Contains("cannot take the value '0'"));
    CHECK_THROWS_WITH(search("machines.*.dispatch: [fifo, ed]"), Contains("did you mean 'edd'"));
}

TEST_CASE("values that do not fit together only lose", "[settings]") {
    // A minimum of 4 needs the maximum of 4, and then all jobs end at 1 h.
    const Optimization result = optimize_text(kFourJobs + R"(objectives: makespan
optimizer: {decisions: {machines.m.batch.min: [4, 2], machines.m.batch.max: [1, 2, 4]}})");
    REQUIRE(result.front.size() == 1);
    CHECK(result.is_feasible());
    CHECK(result.front[0].objectives == Values{1});
}

TEST_CASE("a constraint cuts the front", "[constraints]") {
    const Optimization result = optimize_text(
        kToolCounts + "  constraints: {makespan: {at_most: 2}, mean_wip: {at_least: 0}, tool_cost: {at_most: 39}}");
    REQUIRE(result.front.size() == 1);
    CHECK(result.is_feasible());
    CHECK(values_of(result.front[0]) == "2");
}

TEST_CASE("where nothing meets the constraints, the nearest is returned", "[constraints]") {
    const Optimization result = optimize_text(kToolCounts + "  constraints: {makespan: {at_most: 30 min}}");
    CHECK_FALSE(result.is_feasible());
    REQUIRE(result.front.size() == 1);
    CHECK(values_of(result.front[0]) == "4");
    REQUIRE(result.front[0].broken.size() == 1);
    CHECK(result.front[0].broken[0].objective == Objective::makespan);
    CHECK(result.front[0].broken[0].value == 1);
    CHECK(result.front[0].broken[0].bound == 0.5);
}

TEST_CASE("the Mini-Fab's example finds that more tools shorten the cycle time", "[long runs]") {
    const std::vector<Setting> shorter{{"simulation", "{until: 60 d, warmup: 14 d}"}};
    const Optimization result =
        optimize(ScenarioFile::open(LOTFLOW_SOURCE_DIR "/scenarios/mini-fab-settings.yaml"), shorter);
    CHECK(result.is_feasible());
    // Two diffusion tools at 1.5, two implanters at 4 and one stepper at 10 are the least that keep up.
    CHECK(result.front.front().objectives[0] == 21);
    CHECK(result.front.back().fresh.at(1).mean < 0.8 * result.front.front().fresh.at(1).mean);
}

TEST_CASE("starving a product does not pay", "[long runs]") {
    // The lots of "slow" wait for a batch that never fills, so only the 1 h lots would have a cycle time.
    const Optimization result = optimize_text(R"(
machines: {m: {}, oven: {batch: {max: 1000}}}
routes: {quick: [{machine: m, time: 1}], slow: [{machine: oven, time: 9}]}
releases: [{route: quick, every: 2}, {route: slow, every: 10}]
simulation: {until: 1000, warmup: 100}
objectives: mean_cycle_time
optimizer: {decisions: {machines.oven.batch.min: [1000, 1]}})");
    CHECK(result.is_feasible());
    CHECK(values_of(result.front.at(0)) == "1");
}

TEST_CASE("holding lots back pays only where throughput is weighed", "[long runs]") {
    // Lots come in pairs every 2 h. A cap of 1 lets in only one every 2 h, which then never waits.
    const std::string yaml = R"(
machines: {m: {}, n: {}}
routes: {r: [{machine: m, time: 1}, {machine: n, time: 1}]}
releases: [{route: r, every: 2, lots: 2}]
simulation: {until: 1000, warmup: 100}
optimizer: {decisions: {wip_cap: [1, null]}}
)";
    const auto guarded = optimize_text(yaml + "objectives: mean_cycle_time").front;
    CHECK(values_of(guarded.at(0)) == "~");
    const auto traded = optimize_text(yaml + "objectives: [mean_cycle_time, time_per_lot]").front;
    REQUIRE(traded.size() == 2);
    CHECK(traded[0].objectives == Values{2, 2});
    CHECK(traded[1].objectives == Values{2.5, 1});
}

TEST_CASE("an overloaded fab is not a cheap one", "[long runs]") {
    const std::vector<Setting> busier{{"releases.1.every", "0.99"}};
    const auto front = optimize(ScenarioFile::from_text(kQueue), busier).front;
    REQUIRE(front.size() == 1);
    CHECK(values_of(front[0]) == "2");
}

TEST_CASE("a candidate whose queues grow without bound loses, and the search goes on", "[long runs]") {
    const Optimization result = optimize_text(R"(machines: {m: {cost: 1}}
routes: {r: [{machine: m, time: 1}]}
releases: [{route: r, every: 100}]
simulation: {until: 100000}
objectives: [mean_cycle_time]
optimizer: {decisions: {releases.r.every: [0.01, 100]}})");
    REQUIRE(result.front.size() == 1);
    CHECK(values_of(result.front[0]) == "100");
    CHECK(result.front[0].violation == 0);
}

TEST_CASE("the front of a random scenario is measured again on other replications", "[chance]") {
    const Optimization result = optimize_text(kQueue);
    CHECK(result.evaluations == 2 * 2 + 2 * 10);
    const Solution& one_tool = result.front.at(0);
    Simulator simulator{Fab(ScenarioFile::from_text(kQueue).read())};
    Values times;
    for (std::uint64_t run = 0; run < 12; ++run)
        times.push_back(simulator.run({}, {.replication = run})[Objective::mean_cycle_time]);
    CHECK(one_tool.objectives[1] == (times[0] + times[1]) / 2);
    const Estimate expected = estimate_of(std::span(times).subspan(2));
    CHECK(one_tool.fresh.at(1).mean == expected.mean);
    CHECK(one_tool.fresh.at(1).ci95 == expected.ci95);
    // M/M/1 at half load: 1 / (1 - 0.5).
    CHECK(expected.mean == Approx(2).margin(0.2));
}

TEST_CASE("rules, replications and fresh runs all fit into the evaluations", "[chance]") {
    const int budget = GENERATE(2, 3, 7, 30, 101, 500);
    const std::vector<Setting> settings{{"jobs.a.route.m.time", "{exponential: 3}"},
                                        {"simulation.replications", "2"},
                                        {"optimizer.evaluations", std::to_string(budget)}};
    const Optimization result = optimize(ScenarioFile::from_text(kThreeJobs), settings);
    CHECK(result.evaluations <= static_cast<std::uint64_t>(budget));
    CHECK(result.front.at(0).fresh.empty() == (budget < 25));
}

TEST_CASE("a search of settings gives one result on any threads, and after a checkpoint", "[settings]") {
    const auto file = ScenarioFile::from_text(kQueue);
    const std::vector<Setting> settings{{"optimizer.decisions", "{machines.m.count: {from: 1, to: 40}}"},
                                        {"simulation.until", "300"}};
    const auto figures = [](const Optimization& result) {
        Values all;
        for (const Solution& point : result.front) all.insert(all.end(), {point.objectives[1], point.fresh.at(1).mean});
        return all;
    };
    Optimizer first(file, settings, {.threads = 3});
    first.step();
    Serialiser saved;
    detail::search_of(first).transfer(saved);
    Optimizer second(file, settings, {.threads = 2});
    Serialiser restored(saved.written());
    detail::search_of(second).transfer(restored);
    CHECK(second.evaluations() == first.evaluations());
    while (second.step()) {
    }
    CHECK(figures(second.finish()) == figures(optimize(file, settings, {.threads = 1})));
}

TEST_CASE("the starts hold the file's order and those of the rules, under the settings as written", "[starts]") {
    const SequencingProblem problem(
        Decisions(ScenarioFile::from_text(kThreeJobs + "optimizer: {decisions: {machines.m.count: [3, 1, 2]}}"), {}),
        1);
    const Starts starts = find_starts(problem, 5, {});
    CHECK(starts.simulations == 5);
    std::vector<std::vector<std::uint32_t>> orders;
    for (const Values& keys : starts.keys) {
        const Solution start = problem.decode({.keys = keys, .objectives = {}});
        CHECK(values_of(start) == "1");
        orders.push_back(start.sequence);
    }
    // The file, edd, spt, and the longest first.
    CHECK(orders == std::vector<std::vector<std::uint32_t>>{{0, 1, 2}, {2, 0, 1}, {1, 2, 0}, {0, 2, 1}});
}

TEST_CASE("the starts of very many jobs do without the rules that score a whole queue", "[starts]") {
    const auto rules_tried = [](int jobs) {
        Scenario scenario = ScenarioFile::from_text(kThreeJobs).read();
        // They come one by one, so that no rule takes long here.
        for (Job job = scenario.jobs.front(); std::ssize(scenario.jobs) < jobs; scenario.jobs.push_back(job)) {
            job.id = std::to_string(scenario.jobs.size());
            job.ready += std::chrono::days{1};
        }
        return find_starts(SequencingProblem(Fab(scenario), 1), 1000, {}).simulations;
    };
    // timer_first, and the three that look at the next machine.
    CHECK(rules_tried(2000) - rules_tried(2001) == 4);
}

TEST_CASE("the starts put together the jobs that share a batch downstream", "[starts]") {
    // No rule at "prep" tells the families apart, and "oven" can wait for just one of them at a time.
    const SequencingProblem problem(Decisions(ScenarioFile::from_text(R"(
objectives: [mean_cycle_time]
machines:
  prep: {dispatch: sequence}
  oven: {recipes: {red: 10, blue: 10}, batch: {max: 2, policy: full}}
routes: {both: [{machine: prep, time: 1}, {name: bake, machine: oven}]}
jobs:
  - {id: a, route: both, recipes: {bake: red}}
  - {id: b, route: both, recipes: {bake: blue}}
  - {id: c, route: both, recipes: {bake: red}}
  - {id: d, route: both, recipes: {bake: blue}})"),
                                              {}),
                                    1);
    std::vector<std::vector<std::uint32_t>> orders;
    for (const Values& keys : find_starts(problem, 1000, {}).keys) {
        orders.push_back(problem.decode({.keys = keys, .objectives = {}}).sequence);
    }
    CHECK(orders == std::vector<std::vector<std::uint32_t>>{{0, 1, 2, 3}, {0, 2, 1, 3}});
    for (const std::uint64_t most : {0U, 1U, 15U, 30U}) CHECK(find_starts(problem, most, {}).simulations <= most);
}

TEST_CASE("a search begins with an earlier solution", "[starts]") {
    const std::string algorithm = GENERATE(from_range(algorithm_names()));
    const Solution earlier{.objectives = {}, .sequence = {2, 1, 0}, .settings = {{"machines.m.count", "2"}}};
    const auto front =
        optimize_text(kThreeJobs + "optimizer: {evaluations: 1, decisions: {machines.m.count: [1, 2, 3]}, algorithm: " +
                          algorithm + "}",
                      {.start_from = {earlier}})
            .front;
    CHECK(front.at(0).sequence == earlier.sequence);
    CHECK(values_of(front.at(0)) == "2");
}

}  // namespace
}  // namespace lotflow::test
