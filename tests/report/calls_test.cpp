#include "report/calls.hpp"

#include <atomic>
#include <future>

#include <catch2/catch.hpp>

namespace lotflow::report {
namespace {

Input three_lots() {
    return {"three-lots.yaml", R"(
time_unit: h
machines: {a: {dispatch: sequence}}
objectives: [weighted_tardiness, mean_cycle_time]
jobs:
  - {id: x, due: 3, weight: 5, route: [{machine: a, time: 3}]}
  - {id: y, due: 4, route: [{machine: a, time: 1}]}
  - {id: z, due: 9, route: [{machine: a, time: 2}]}
)"};
}

Input one_queue() {
    return {"queue.yaml", R"(
time_unit: h
machines: {a: {}}
routes: {r: [{machine: a, time: {exponential: 1}}]}
releases: [{route: r, every: {exponential: 2}}]
simulation: {until: 5000, replications: 6}
)"};
}

TEST_CASE("a call takes its scenario as text, and gives figures, tables and a page") {
    const SimulateResult result = simulate({.scenario = three_lots(), .sequence = {{"y", "x", "z"}}});
    CHECK(result.objective(Objective::weighted_tardiness).mean == 5);
    CHECK(result.table("jobs").rows.size() == 3);
    CHECK_THAT(result.html(), Catch::Matchers::Contains("<html"));
    CHECK_THROWS_AS(result.table("no such table"), InputError);
}

TEST_CASE("a call checks its own request") {
    using Catch::Matchers::Contains;
    CHECK_THROWS_WITH(simulate({.scenario = three_lots(), .sequence = {{"x", "y", "w"}}}), Contains("--sequence"));
    CHECK_THROWS_WITH(simulate({.scenario = three_lots(), .pick = 1}), Contains("--pick requires --solution"));
    CHECK_THROWS_WITH(optimize({.scenario = three_lots(), .evaluations = 0}), Contains("--evaluations"));
    CHECK_THROWS_WITH(compare({.scenario = three_lots(), .rules = {"no_such_rule"}}), Contains("no_such_rule"));
    CHECK_THROWS_WITH(check({.scenario = three_lots(), .settings = {"machines.a.count=0"}}), Contains("count"));
}

TEST_CASE("progress ends with the whole of its stage") {
    std::vector<Progress> seen;
    simulate({.scenario = one_queue()}, {.on_progress = [&](const Progress& progress) { seen.push_back(progress); }});
    REQUIRE_FALSE(seen.empty());
    CHECK(seen.back().is_last);
}

TEST_CASE("a stop ends replications with Stopped, and a search with its front so far") {
    CHECK_THROWS_AS(simulate({.scenario = one_queue()}, {.should_stop = [] { return true; }}), Stopped);

    std::atomic<int> asked = 0;
    const SearchResult search = optimize({.scenario = three_lots(), .algorithm = "nsga2", .evaluations = 100'000'000},
                                         {.should_stop = [&] { return ++asked > 500; }});
    CHECK_FALSE(search.found().front.empty());
    CHECK(search.found().evaluations < 1'000'000);
}

TEST_CASE("calls side by side give what one gives alone") {
    const auto call = [] { return simulate({.scenario = one_queue(), .seed = 3}).json(); };
    std::future<std::string> other = std::async(std::launch::async, call);
    const std::string own = call();
    CHECK(other.get() == own);
    CHECK(call() == own);
}

}  // namespace
}  // namespace lotflow::report
