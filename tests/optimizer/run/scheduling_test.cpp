#include <catch2/catch.hpp>

#include "model/io/scenario_file.hpp"
#include "model/simulation/simulator.hpp"
#include "optimizer/problem/sequencing_problem.hpp"
#include "optimizer/run/optimize.hpp"
#include "optimizer/search/random_keys.hpp"
#include "tests/optimizer/known_instances.hpp"
#include "tests/support/allocation_count.hpp"

namespace lotflow {
namespace {

using Catch::Contains;
using Sequence = std::vector<std::uint32_t>;
using Values = std::vector<double>;

Fab fab_of(const std::string& yaml) {
    Scenario scenario = ScenarioFile::from_text(yaml).read();
    scenario.optimizer.evaluations = 300;
    return Fab(std::move(scenario));
}

Fab two_stage(const std::string& policy, OnExpiry on_expiry) {
    Scenario scenario = ScenarioFile::open(LOTFLOW_SOURCE_DIR "/tests/cases/two-stage-60.yaml").read();
    scenario.machines.front().batch.policy.name = policy;
    for (Route& route : scenario.routes) route.steps.back().timers.front().on_expiry = on_expiry;
    scenario.optimizer.evaluations = 1500;
    return Fab(std::move(scenario));
}

const std::string kThreeJobs = R"(
jobs:
  - {id: a, route: [{machine: M, time: 3}], due: 0, weight: 1}
  - {id: b, route: [{machine: M, time: 1}], due: 0, weight: 1}
  - {id: c, route: [{machine: M, time: 2}], due: 0, weight: 4}
objectives: [weighted_tardiness, mean_cycle_time]
)";

TEST_CASE("three jobs on one machine give the exact front", "[optimize]") {
    const Optimization result = optimize(fab_of("machines: {M: {dispatch: sequence}}" + kThreeJobs));
    CHECK(result.algorithm == "local");
    // It stops once it has tried all six orders.
    CHECK(result.evaluations < 300);
    REQUIRE(result.front.size() == 2);
    // c, b, a end at 2, 3, 6: 4 * 2 + 3 + 6 = 17. b, c, a end at 1, 3, 6: 1 + 4 * 3 + 6 = 19.
    CHECK(result.front[0].sequence == Sequence{2, 1, 0});
    CHECK_THAT(result.front[0].objectives, Catch::Approx(Values{17, 11.0 / 3}));
    CHECK(result.front[1].sequence == Sequence{1, 2, 0});
    CHECK_THAT(result.front[1].objectives, Catch::Approx(Values{19, 10.0 / 3}));
}

TEST_CASE("a fab that ignores the sequence is refused with advice", "[optimize]") {
    const Fab fab = fab_of("machines: {M: {dispatch: edd}}" + kThreeJobs);
    CHECK_THROWS_AS(optimize(fab), InputError);
    CHECK_THROWS_WITH(optimize(fab), Contains("scenario:1:") && Contains("dispatch: sequence"));
}

TEST_CASE("an unknown algorithm is refused with the nearest name", "[optimize]") {
    const Fab fab = fab_of("optimizer: {algorithm: nsga}\nmachines: {M: {dispatch: sequence}}" + kThreeJobs);
    CHECK_THROWS_WITH(optimize(fab), Contains("scenario:1:") && Contains("did you mean 'nsga2'"));
}

TEST_CASE("scrapping pays only where it is an objective", "[optimize]") {
    // With slow first, it holds B from 1 to 6; quick waits there from 2, is scrapped at 3, and only slow is tardy: 6.
    // With quick first, it ends at 2 and slow at 7: 9.
    const std::string layout = R"(
machines: {A: {dispatch: sequence}, B: {}}
jobs:
  - {id: slow,  due: 0, route: [{machine: A, time: 1}, {machine: B, time: 5}]}
  - {id: quick, due: 0, route: [{machine: A, time: 1}, {machine: B, time: 1, timer: {limit: 1, on_expiry: scrap}}]}
)";
    const auto guarded = optimize(fab_of(layout + "objectives: [weighted_tardiness]")).front;
    REQUIRE(guarded.size() == 1);
    CHECK(guarded[0].objectives == Values{9});
    CHECK(guarded[0].violation == 0);

    const auto traded = optimize(fab_of(layout + "objectives: [weighted_tardiness, scrapped]")).front;
    REQUIRE(traded.size() == 2);
    CHECK(traded[0].objectives == Values{6, 1});
    CHECK(traded[0].violation == 0);
    CHECK(traded[1].objectives == Values{9, 0});
}

TEST_CASE("every point of a front replays to its objectives", "[optimize]") {
    const Fab fab = two_stage(GENERATE("greedy", "full"), GENERATE(OnExpiry::record, OnExpiry::recirculate));
    const auto front = optimize(fab).front;
    CHECK(front.size() > 1);
    for (const Solution& solution : front) {
        Simulator simulator(fab);
        const Outcome& outcome = simulator.run({.sequence = solution.sequence});
        Values replayed;
        for (const Objective objective : fab.scenario().objectives) replayed.push_back(outcome[objective]);
        CHECK(replayed == solution.objectives);
    }
}

TEST_CASE("one seed gives the same schedules on 1, 2 and 8 threads", "[optimize]") {
    const Fab fab = two_stage("greedy", OnExpiry::recirculate);
    const auto schedules = [&fab](unsigned threads) {
        std::vector<std::pair<Values, Sequence>> all;
        for (const Solution& solution : optimize(fab, {.seed = 5, .threads = threads}).front) {
            all.emplace_back(solution.objectives, solution.sequence);
        }
        return all;
    };
    const auto on_one_thread = schedules(1);
    CHECK(schedules(2) == on_one_thread);
    CHECK(schedules(8) == on_one_thread);
}

TEST_CASE("an evaluation allocates nothing, not even the first", "[optimize]") {
    const OnExpiry on_expiry = GENERATE(OnExpiry::record, OnExpiry::recirculate, OnExpiry::scrap);
    const SequencingProblem problem(two_stage(GENERATE("greedy", "full"), on_expiry), 1);
    const std::size_t at_start = testing::allocation_count();
    const auto evaluator = problem.make_evaluator();
    REQUIRE(testing::allocation_count() > at_start);

    Values keys(problem.key_count());
    Values objectives(problem.objective_count());
    RandomStream random(1);
    const std::size_t before = testing::allocation_count();
    for (int round = 0; round < 200; ++round) {
        draw_keys(random, keys);
        evaluator->evaluate(keys, objectives);
    }
    const std::size_t after = testing::allocation_count();
    CHECK(after == before);
}

TEST_CASE("no search beats a proven optimum", "[optimize][.shared]") {
    for (const char* family : {"smtwt", "flowshop"}) testing::shared_data_or_skip(family);
    const auto tardiness = testing::wt40_instances();
    const auto flow_shops = testing::taillard_20_by_5_instances();
    for (const auto& instance : {tardiness.at(0), tardiness.at(60), tardiness.at(124), flow_shops.at(0)}) {
        CAPTURE(instance.file, instance.number);
        const auto front = optimize(Fab(instance.import())).front;
        REQUIRE(front.size() == 1);
        CHECK(front[0].objectives.at(0) >= instance.best_known);
    }
}

}  // namespace
}  // namespace lotflow
