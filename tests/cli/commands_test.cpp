#include <catch2/catch.hpp>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "tests/cli/workspace.hpp"

namespace lotflow::testing {
namespace {

using Catch::Matchers::Contains;
using Catch::Matchers::StartsWith;
using Json = nlohmann::json;

Json json_of(const Workspace& work, const std::string& command) {
    return Json::parse(work.output(command + " --json"));
}

double objective(const Json& result, const char* name) { return result.at("objectives").at(name).get<double>(); }

constexpr const char* kScrapping = R"(machines: {clean: {dispatch: sequence}, oven: {}}
routes:
  main: [{machine: clean, time: 1}, {machine: oven, time: 9, timer: {limit: 1, on_expiry: scrap}}]
jobs: [{id: a, route: main}, {id: b, route: main}]
optimizer: {population: 4, evaluations: 20}
)";

TEST_CASE_METHOD(Workspace, "simulate reports every objective, job and operation", "[simulate]") {
    const Json result = json_of(*this, "lotflow simulate fab.yaml");
    CHECK(result.at("objectives").size() >= 10);
    CHECK(objective(result, "weighted_tardiness") == 2);  // b ends at 4 and is due at 2.
    CHECK(objective(result, "makespan") == 6);
    CHECK(result.at("jobs").at(2).at("completion") == 6);
    CHECK(result.at("operations").at(1) == Json::parse(R"({"job": "b", "step": "press", "machine": "press", "tool": 1,
        "batch": 2, "arrival": 0, "setup": null, "start": 3, "end": 4, "timer_violation": 0})"));
}

TEST_CASE_METHOD(Workspace, "a batch counts once towards its machine's load", "[simulate]") {
    // a and b run from 0 to 3 on one tool, and c from 0 to 2 on the other: 5 of 6 tool hours.
    const Json result = json_of(*this,
                                "lotflow simulate --set machines.press.count=2 fab.yaml "
                                "--set 'machines.press.batch={max: 2, compatible: true}'");
    const Json& press = result.at("machines").at(0);
    CHECK(press.at("mean_batch_size") == 1.5);
    CHECK(press.at("utilization").get<double>() == Approx(5.0 / 6));
}

TEST_CASE_METHOD(Workspace, "simulate shows the setup before an operation", "[simulate]") {
    const Json result = json_of(*this, "lotflow simulate fab.yaml --set machines.press.setup.default=0.5");
    CHECK(objective(result, "setup_time") == 1);
    CHECK(result.at("operations").at(0).at("setup") == 0);
    CHECK(result.at("operations").at(1).at("setup") == 0.5);
    CHECK(result.at("operations").at(1).at("start") == 3.5);
}

TEST_CASE_METHOD(Workspace, "--rule takes tie-breakers and parameters", "[simulate]") {
    // No job is hot, so spt decides: b, c, a, and a is 3 h late.
    for (const std::string rules :
         {"hot_first,spt", "'[hot_first, spt, {atc: {k: 3}}]'", "'hot_first, spt, atc: {k: 3}'"}) {
        CHECK(objective(json_of(*this, "lotflow simulate fab.yaml --rule " + rules), "weighted_tardiness") == 15);
    }
    CHECK_THAT(refusal("lotflow simulate fab.yaml --rule '{atc: {k: 0}}'"), StartsWith("--rule: 'k' is 0"));
    CHECK_THAT(refusal("lotflow simulate fab.yaml --policy ful"), Contains("did you mean 'full'?"));
    CHECK_THAT(refusal("lotflow simulate fab.yaml --policy full,greedy"), Contains("one batch policy"));
}

TEST_CASE_METHOD(Workspace, "the command of each row of compare gives that row's objectives", "[compare]") {
    const std::string command =
        "lotflow compare scenarios/two-stage.yaml --evaluations 200 --set 'machines.A.batch.max=5'";
    const Json result = json_of(*this, command + " --threads 1 --out saved");
    CHECK(result == json_of(*this, command + " --threads 3"));
    const Json& rows = result.at("rules");
    REQUIRE(rows.size() > 10);
    for (std::size_t index = 0; index < rows.size(); index += 5) {
        const Json replayed = json_of(*this, rows[index].at("command"));
        for (const auto& item : rows[index].at("objectives").items())
            CHECK(replayed.at("objectives").at(item.key()) == item.value());
    }
    const Json point =
        json_of(*this, "lotflow simulate scenarios/two-stage.yaml --solution saved/comparison.json --pick 1");
    CHECK(objective(point, "weighted_tardiness") == objective(result.at("front").at(0), "weighted_tardiness"));
}

TEST_CASE_METHOD(Workspace, "compare says so where there is nothing to optimise", "[compare]") {
    const std::string command = "lotflow compare fab.yaml --set machines.press.dispatch=edd";
    CHECK_THAT(output(command), Contains("compared alone") && Contains("as_written") && !Contains("as sets"));
    CHECK(json_of(*this, command).at("front").empty());
}

TEST_CASE_METHOD(Workspace, "--sequence and --rule set the order", "[simulate]") {
    // b, a, c: a ends 1 h late, with weight 5. Shortest first is b, c, a: a ends 3 h late.
    CHECK(objective(json_of(*this, "lotflow simulate fab.yaml --sequence 'b, a,c'"), "weighted_tardiness") == 5);
    CHECK(objective(json_of(*this, "lotflow simulate fab.yaml --rule spt"), "weighted_tardiness") == 15);
}

TEST_CASE_METHOD(Workspace, "--sequence can name a job with a comma in its id", "[simulate]") {
    output(R"(sed -i 's/id: c/id: "c, 2"/' fab.yaml)");
    const Json result = json_of(*this, R"(lotflow simulate fab.yaml --sequence 'c\, 2,a,b')");
    CHECK(result.at("operations").at(0).at("job") == "c, 2");
}

TEST_CASE_METHOD(Workspace, "optimize finds the front of three jobs", "[optimize]") {
    // Of the six orders, abc (2, 13/3), bac (5, 11/3) and bca (15, 10/3) are not dominated.
    output("lotflow optimize fab.yaml --out results");
    CHECK(read("results/front.csv") == fmt::format("pick,weighted_tardiness,mean_cycle_time\n1,2,{}\n2,5,{}\n3,15,{}\n",
                                                   13.0 / 3, 11.0 / 3, 10.0 / 3));
    CHECK_THAT(read("results/sequences.csv"), StartsWith("pick,position,job\n1,1,a\n1,2,b\n1,3,c\n2,1,b\n"));
    CHECK(read("results/front.json") == output("lotflow optimize fab.yaml --json"));
}

TEST_CASE_METHOD(Workspace, "every shipped scenario runs, and each point of its front replays", "[optimize]") {
    const std::string name = GENERATE("two-stage", "two-stage-recirculation", "reentrant");
    const std::string scenario = "scenarios/" + name + ".yaml";
    CHECK(shell("lotflow check " + scenario).err.empty());
    const Json result = json_of(*this, "lotflow optimize --evaluations 450 --out results " + scenario);
    CHECK(result.at("evaluations") <= 450);
    REQUIRE(result.at("front").size() > 1);

    int pick = 0;
    for (const Json& point : result.at("front")) {
        const Json replay = json_of(
            *this, fmt::format("lotflow simulate {} --solution results/front.json --pick {}", scenario, ++pick));
        for (const auto& saved : point.at("objectives").items()) {
            CHECK(replay.at("objectives").at(saved.key()) == saved.value());
        }
    }
}

TEST_CASE_METHOD(Workspace, "one seed gives the same bytes on 1, 2 and 8 threads", "[optimize]") {
    const std::string command = "lotflow optimize scenarios/two-stage-recirculation.yaml --evaluations 1000 --json ";
    const std::string alone = output(command + "--seed 7 --threads 1");
    CHECK(output(command + "--seed 7 --threads 2") == alone);
    CHECK(output(command + "--seed 7 --threads 8") == alone);
    CHECK(Json::parse(output(command + "--seed 8")).at("front") != Json::parse(alone).at("front"));
}

TEST_CASE_METHOD(Workspace, "a solution replays under the --set of its search", "[replay]") {
    output("lotflow optimize fab.yaml --set machines.press.count=3 --out results");
    const std::string replay = "lotflow simulate fab.yaml --solution results/front.json --json";

    const Finished same = shell(replay);
    CHECK(objective(Json::parse(same.out), "makespan") == 3);
    CHECK(same.err == "results/front.json: note: replaying with its --set machines.press.count=3\n");

    const Finished overridden = shell(replay + " --set machines.press.count=1");
    CHECK(objective(Json::parse(overridden.out), "makespan") == 6);
    CHECK_THAT(overridden.err, Contains("warning: mean_cycle_time was 2 and is now"));
}

TEST_CASE_METHOD(Workspace, "scrapped jobs are never hidden", "[optimize]") {
    // The second job reaches the oven at 2 h, and the oven is busy until 10 h.
    write("fab.yaml", kScrapping);
    const Finished search = shell("lotflow optimize fab.yaml --json");
    CHECK(Json::parse(search.out).at("front").at(0).at("scrapped") == 1);
    CHECK_THAT(search.err, Contains("scrap jobs"));
    CHECK_THAT(output("lotflow optimize fab.yaml"), Contains("scrapped"));

    const Json second = json_of(*this, "lotflow simulate fab.yaml").at("jobs").at(1);
    CHECK(second.at("completion").is_null());
    CHECK(second.at("scrapped_at") == 3);
}

TEST_CASE_METHOD(Workspace, "check finds loops and overlapping timers", "[check]") {
    const Json summary = json_of(*this, "lotflow check scenarios/reentrant.yaml");
    CHECK(summary.at("machines").size() == 7);
    CHECK(summary.at("loops").size() == 1);
    CHECK(summary.at("timers").at(0).at("from") == "preclean");
    CHECK(summary.at("timers").at(1).at("from") == "preclean");
    CHECK(summary.at("timers").at(1).at("step") == "deposit");
}

TEST_CASE_METHOD(Workspace, "check warns of a machine that no job reaches", "[check]") {
    write("fab.yaml", "machines:\n  press: {}\n  spare: {}\njobs: [{id: a, route: [{machine: press, time: 1}]}]\n");
    const Finished finished = shell("lotflow check fab.yaml");
    CHECK(finished.status == 0);
    CHECK(finished.err == "fab.yaml:3:3: warning: no job reaches machine 'spare'\n");
}

TEST_CASE_METHOD(Workspace, "the shipped two-stage scenarios are what the generator makes", "[generate]") {
    const std::string generate =
        "lotflow generate two-stage --jobs 60 --ready spread --tightness 0.45 --range 2.5 --seed 1";
    output(generate + " > record.yaml && " + generate + " --on-expiry recirculate -o recirculate.yaml");
    CHECK(json_of(*this, "lotflow simulate record.yaml") ==
          json_of(*this, "lotflow simulate scenarios/two-stage.yaml"));
    CHECK(json_of(*this, "lotflow simulate recirculate.yaml") ==
          json_of(*this, "lotflow simulate scenarios/two-stage-recirculation.yaml"));
}

TEST_CASE_METHOD(Workspace, "an imported flow shop is ready for optimize", "[import]") {
    // Two jobs take (5, 1) and (1, 5) on two machines. The second job first gives 1 + 5 + 1.
    write("shop.txt", "2 2\n5 1\n1 5\n");
    output("lotflow import taillard shop.txt -o shop.yaml");
    const Json result = json_of(*this, "lotflow optimize shop.yaml --evaluations 200");
    CHECK(objective(result.at("front").at(0), "makespan") == 7);
}

}  // namespace
}  // namespace lotflow::testing
