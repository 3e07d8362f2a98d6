// Saved solutions of every kind: replaying them, and starting a new search from them.
#include <tuple>
#include <utility>

#include <catch2/catch.hpp>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "optimizer/run/solutions/earlier_result.hpp"
#include "tests/cli/workspace.hpp"

namespace lotflow::testing {
namespace {

using Catch::Matchers::Contains;
using Json = nlohmann::json;

/// Job a comes back to the mill, and b may use either machine.
constexpr const char* kShop = R"(machines:
  mill: {dispatch: sequence}
  lathe: {dispatch: sequence}
jobs:
  - {id: a, route: [{machine: mill, time: 1}, {machine: lathe, time: 2}, {machine: mill, time: 1}]}
  - {id: b, route: [{name: cut, alternatives: [{machine: lathe, time: 3}, {machine: mill, time: 2}]}]}
objectives: [makespan]
optimizer: {keys: operations, population: 10, evaluations: 300}
)";

constexpr const char* kShopSolution = R"({"front": [{"sequence": ["a", "b"],
  "operations": [{"job": "a", "step": "mill"}, {"job": "a", "step": "lathe"}, {"job": "a", "step": "mill", "visit": 2},
                 {"job": "b", "step": "cut"}],
  "choices": [{"job": "b", "step": "cut", "machine": "mill"}]}]})";

constexpr const char* kStream = R"(machines: {press: {cost: 10}}
routes: {main: [{machine: press, time: {exponential: 1}}]}
releases: [{route: main, every: {exponential: 1.5}}]
simulation: {until: 400, warmup: 40, replications: 2}
objectives: [mean_cycle_time, tool_cost]
optimizer: {population: 4, evaluations: 40, decisions: {machines.press.count: {from: 1, to: 3}}}
)";

/// Searches, and checks that each point replays to its objectives. Returns the front.
Json replayed_front(const Workspace& work, const std::string& scenario, const std::string& options = "") {
    const Json result =
        Json::parse(work.output(fmt::format("lotflow optimize {} --json --out results {}", scenario, options)));
    int pick = 0;
    for (const Json& point : result.at("front")) {
        const Json replay = Json::parse(work.output(
            fmt::format("lotflow simulate {} --solution results/front.json --json --pick {}", scenario, ++pick)));
        for (const auto& saved : point.at("objectives").items())
            CHECK(replay.at("objectives").at(saved.key()).get<double>() == Approx(saved.value()).epsilon(1e-12));
    }
    REQUIRE(pick > 0);
    return result.at("front");
}

TEST_CASE_METHOD(Workspace, "a saved plan names its steps and machines", "[replay]") {
    // The mill waits for a's second visit, from 3 to 4, and only then cuts b.
    write("fab.yaml", kShop);
    write("saved.json", kShopSolution);
    const std::string command = "lotflow simulate fab.yaml --solution saved.json --json";
    const Json result = Json::parse(output(command));
    CHECK(result.at("objectives").at("makespan") == 6);
    CHECK(result.at("operations").back().at("machine") == "mill");

    // As some shells save it.
    output(R"(printf '\357\273\277' | cat - saved.json > marked.json && mv marked.json saved.json)");
    CHECK(Json::parse(output(command)) == result);
}

TEST_CASE_METHOD(Workspace, "a plan that does not fit is refused with the step", "[replay]") {
    write("fab.yaml", kShop);
    const std::vector<std::pair<std::string, std::string>> patches{
        {R"("op": "replace", "path": "/operations/1/step", "value": "drill")",
         "step 'drill' of job 'a' does not exist"},
        {R"("op": "replace", "path": "/operations/2/visit", "value": 3)", "visit 3 to step 'mill' of job 'a' does not"},
        {R"("op": "replace", "path": "/operations/2/visit", "value": 1)", "comes twice in 'operations'"},
        {R"("op": "remove", "path": "/operations/1")", "step 'lathe' of job 'a' is missing"},
        {R"("op": "move", "from": "/operations/0", "path": "/operations/1")", "after a later step"},
        {R"("op": "replace", "path": "/choices/0/machine", "value": "saw")", "cannot run on 'saw'"},
        {R"("op": "copy", "from": "/choices/0", "path": "/choices/-")", "comes twice in 'choices'"},
        {R"("op": "add", "path": "/choices/0/batch", "value": "stops")", "'batch' must be"},
        {R"("op": "replace", "path": "/operations/0", "value": 7)", "needs 'job' and 'step'"},
        {R"("op": "add", "path": "/settings", "value": {"machines.mill.count": 2})", "must be a text"},
    };
    for (const auto& [patch, cause] : patches) {
        Json saved = Json::parse(kShopSolution);
        saved["front"][0] = saved["front"][0].patch(Json::parse("[{" + patch + "}]"));
        write("saved.json", saved.dump());
        CHECK_THAT(refusal("lotflow simulate fab.yaml --solution saved.json"), Contains(cause));
    }
}

TEST_CASE_METHOD(Workspace, "orders of operations and chosen machines replay", "[replay]") {
    // b fits on the mill while a is on the lathe.
    write("fab.yaml", kShop);
    const Json best = replayed_front(*this, "fab.yaml").at(0);
    CHECK(best.at("objectives").at("makespan") == 4);
    CHECK(best.at("choices") == Json::parse(R"([{"job": "b", "step": "cut", "machine": "mill"}])"));
}

TEST_CASE_METHOD(Workspace, "an imported flexible job shop is optimised and replayed", "[replay]") {
    // Job 1 takes 2 on machine 1, then 2 on machine 2. Job 2 takes 2 on machine 1 or 3 on machine 2.
    write("shop.fjs", "2 2 1.3\n2 1 1 2 1 2 2\n1 2 1 2 2 3\n");
    output("lotflow import fjsp shop.fjs -o shop.yaml");
    CHECK(replayed_front(*this, "shop.yaml", "--evaluations 500").at(0).at("objectives").at("makespan") == 4);
}

TEST_CASE_METHOD(Workspace, "batch marks replay", "[replay]") {
    const Json front =
        replayed_front(*this, "scenarios/two-stage.yaml", "--set optimizer.keys=operations --evaluations 300");
    CHECK_THAT(front.dump(), Contains(R"("batch":)"));
}

TEST_CASE_METHOD(Workspace, "searched settings are shown, measured again and replayed", "[replay]") {
    write("fab.yaml", kStream);
    const Json cheapest = replayed_front(*this, "fab.yaml").back();
    CHECK(cheapest.at("settings") == Json{{"machines.press.count", "1"}});
    CHECK(cheapest.at("fresh").at("tool_cost") == 10);
    CHECK(cheapest.at("fresh").at("mean_cycle_time") != cheapest.at("objectives").at("mean_cycle_time"));
    CHECK(cheapest.at("fresh_ci95").at("mean_cycle_time") > 0);
    CHECK_THAT(read("results/front.csv"),
               Contains("machines.press.count,fresh.mean_cycle_time,fresh.mean_cycle_time_ci95"));
    CHECK(output("lotflow optimize fab.yaml --json --threads 1") ==
          output("lotflow optimize fab.yaml --json --threads 3"));
    for (const std::string command : {"optimize", "compare"}) {
        CHECK_THAT(output("lotflow " + command + " fab.yaml"),
                   Contains("machines.press.count") && Contains("Measured again"));
    }
}

TEST_CASE_METHOD(Workspace, "constraints that nothing meets are reported, with the nearest", "[constraints]") {
    // No order has a weighted tardiness below 2.
    const auto command = [](const char* name, int bound) {
        return fmt::format("lotflow {} fab.yaml --set 'optimizer.constraints={{weighted_tardiness: {{at_most: {}}}}}'",
                           name, bound);
    };
    for (const char* name : {"optimize", "compare"}) {
        CHECK_THAT(output(command(name, 1)), Contains("No solution that was tried meets the constraints"));
        CHECK_THAT(output(command(name, 5)), !Contains("No solution"));
    }
    const Finished finished = shell(command("optimize", 1) + " --json");
    CHECK_THAT(finished.err, Contains("warning: no solution"));
    const Json result = Json::parse(finished.out);
    CHECK(result.at("feasible") == false);
    CHECK(result.at("front").at(0).at("broken") ==
          Json::parse(R"([{"objective": "weighted_tardiness", "value": 2, "at_most": 1}])"));
}

TEST_CASE("a new job goes in by its due date, and keeps pace with the job before it", "[start]") {
    const Scenario scenario = ScenarioFile::from_text(R"(machines: {m: {dispatch: sequence}, n: {dispatch: sequence}}
routes: {main: [{machine: m, time: 1}, {machine: n, time: 1}]}
jobs: [{id: new, route: main, due: 5}, {id: a, route: main, due: 2}, {id: b, route: main, due: 9}])")
                                  .read();
    SavedFront front;
    front.points.push_back({.plan = {.sequence = {"b", "gone", "a"},
                                     .operations = {{"b", "m"}, {"gone", "m"}, {"a", "m"}, {"a", "n"}, {"b", "n"}},
                                     .choices = {{{"gone", "m"}, "m"}, {{"a", "n"}, "", BatchMark::ends}}},
                            .settings = {}});

    const EarlierResult earlier = carry_over(front, scenario);
    CHECK(std::tuple(earlier.kept, earlier.added, earlier.removed) == std::tuple(2U, 1U, 1U));
    const NamedPlan plan = PlanNames(scenario).name(plan_of(earlier.solutions.at(0)));
    CHECK(plan.sequence == std::vector<std::string>{"b", "new", "a"});
    std::string order;
    for (const NamedStep& named : plan.operations) order += named.job + '.' + named.step + ' ';
    CHECK(order == "b.m new.m a.m a.n b.n new.n ");
    REQUIRE(plan.choices.size() == 1);
    CHECK(plan.choices.front().at.job == "a");
}

TEST_CASE_METHOD(Workspace, "a short search from an earlier result loses nothing of it", "[start]") {
    const std::string variant = GENERATE("", "--set optimizer.algorithm=nsga2", "--set optimizer.keys=operations",
                                         "--set 'optimizer.decisions={machines.A.batch.max: {from: 1, to: 40}}'");
    INFO(variant);
    const std::string search =
        "lotflow optimize scenarios/two-stage.yaml --set optimizer.algorithm=local --set "
        "'objectives=[weighted_tardiness]' --json " +
        variant;
    output(search + " --evaluations 5000 > earlier.json");
    const auto best = [](const std::string& result) {
        return Json::parse(result).at("front").at(0).at("objectives").front();
    };
    CHECK(best(output(search + " --evaluations 100 --seed 2 --start-from earlier.json")) <= best(read("earlier.json")));
}

TEST_CASE_METHOD(Workspace, "a search starts from a result whose jobs have changed", "[start]") {
    output("lotflow optimize fab.yaml --out results && sed -i 's/id: c/id: d/' fab.yaml");
    const Finished finished = shell("lotflow optimize fab.yaml --start-from results/front.json --json");
    CHECK_THAT(finished.err, Contains("its 3 points, with 2 jobs kept, 1 added and 1 removed"));
    CHECK(Json::parse(finished.out).at("front").at(0).at("sequence") == Json{"a", "b", "d"});

    CHECK_THAT(refusal("lotflow optimize fab.yaml --start-from results/front.json --out results"),
               Contains("is an input"));
    CHECK_THAT(refusal("lotflow optimize scenarios/reentrant.yaml --start-from results/front.json"),
               Contains("none of the scenario's jobs"));
}

}  // namespace
}  // namespace lotflow::testing
