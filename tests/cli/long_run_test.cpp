#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "tests/cli/workspace.hpp"

namespace lotflow::testing {
namespace {

using Catch::Matchers::Contains;
using Catch::Matchers::StartsWith;
using Json = nlohmann::json;

/// A lot comes every 4 h from 0, spends 1 h on `wash` and 2 h on `press`, and never waits.
constexpr const char* kClockwork = R"(machines: {wash: {area: line}, press: {area: line}}
routes: {r: [{machine: wash, time: 1}, {machine: press, time: 2, timer: {limit: 1}}]}
releases: [{product: P, route: r, every: 4, due_after: 3}]
)";

constexpr const char* kRandom = R"(machines: {m: {breakdowns: {between: {exponential: 40}, repair: 2}}}
routes:
  quick: [{machine: m, time: {exponential: 0.2}, rework: {chance: 0.2}}]
  slow: [{machine: m, time: {exponential: 2}}]
releases: [{route: quick, every: {exponential: 1}}, {route: slow, every: {exponential: 4}}]
simulation: {until: 1000, warmup: 100, replications: 6}
)";

constexpr const char* kRandomJobs = R"(machines: {m: {dispatch: sequence}}
jobs:
  - {id: long, route: [{machine: m, time: {uniform: [4, 6]}}]}
  - {id: short, route: [{machine: m, time: {uniform: [0.5, 1.5]}}]}
objectives: [mean_cycle_time]
optimizer: {population: 4}
)";

struct LongRuns : Workspace {
    LongRuns() {
        write("clock.yaml", kClockwork);
        write("random.yaml", kRandom);
        write("jobs.yaml", kRandomJobs);
    }

    [[nodiscard]] Json json(const std::string& arguments) const {
        return Json::parse(output("lotflow " + arguments + " --json"));
    }
};

double number(const Json& object, const char* key) { return object.at(key).get<double>(); }

TEST_CASE_METHOD(LongRuns, "a long run reports what follows its warm-up", "[long-run]") {
    // Lots end at 3, 7, 11, ... Ten do so between 2 and 42, and the one of 40 is on the press.
    const Json result = json("simulate clock.yaml --until 42 --warmup 120min --out out");
    CHECK(result.at("products").at(0).at("completed") == 10);
    CHECK(result.at("products").at(0).at("mean_cycle_time") == 3);
    CHECK(result.at("products").at(0).at("on_time_share") == 1);
    CHECK(result.at("machines").at(1).at("utilization") == 0.5);
    CHECK(result.at("machines").at(1).at("availability") == 1);
    CHECK(result.at("areas").at(0).at("utilization") == 0.375);
    CHECK(result.at("timers").at(0).at("violation_share") == 0);
    CHECK(result.at("mean_wip") == 0.75);
    CHECK(result.at("operation_count") == 22);
    CHECK(result.at("unfinished") == 1);
    CHECK(result.at("bottleneck") == "press");
    for (const char* absent : {"jobs", "operations", "mean_wip_ci95"}) CHECK_FALSE(result.contains(absent));
    CHECK_THAT(read("out/wip_over_time.csv"), StartsWith("from,to,mean_wip\n0,0.21,1\n"));
    CHECK_THAT(output("lotflow simulate clock.yaml --until 42"), Contains("The bottleneck is press"));
}

TEST_CASE_METHOD(LongRuns, "a CSV file without rows keeps its header", "[long-run]") {
    REQUIRE(json("simulate clock.yaml --until 9 --replications 2 --out some").at("areas").size() == 1);
    REQUIRE(json("simulate jobs.yaml --replications 2 --out none").at("areas").empty());
    CHECK(read("none/areas.csv") == output("head -n 1 some/areas.csv"));
    CHECK(read("none/timers.csv") == output("head -n 1 some/timers.csv"));
}

TEST_CASE_METHOD(LongRuns, "a trace leaves empty what had not happened by the end", "[long-run]") {
    const Json result = json("simulate clock.yaml --until 2 --trace");
    CHECK(result.at("operations").at(1).at("start") == 1);
    CHECK(result.at("operations").at(1).at("end").is_null());
    CHECK(result.at("jobs").at(0).at("completion").is_null());
    CHECK(result.at("objectives").at("mean_cycle_time").is_null());

    const Json eventful = json("simulate random.yaml --trace");
    CHECK(eventful.at("reworks").at(0).at("back_to") == "m");
    CHECK(eventful.at("stops").at(0).at("kind") == "breakdown");
}

TEST_CASE_METHOD(LongRuns, "replications give intervals, and the same bytes on any number of threads", "[long-run]") {
    const Json result = json("simulate random.yaml --threads 1");
    CHECK(number(result, "mean_wip_ci95") > 0);
    CHECK(number(result.at("objectives"), "mean_cycle_time_ci95") > 0);
    CHECK(number(result.at("machines").at(0), "availability_ci95") > 0);
    for (const std::string command : {"simulate", "compare"}) {
        const std::string line = "lotflow " + command + " random.yaml --json --threads ";
        CHECK(output(line + "1") == output(line + "3"));
    }
    CHECK_FALSE(json("simulate random.yaml --replications 1").contains("mean_wip_ci95"));
    CHECK(number(json("simulate jobs.yaml --replications 200").at("objectives"), "makespan") == Approx(6).margin(0.15));
}

TEST_CASE_METHOD(LongRuns, "an overload is foreseen by check, and noticed by simulate", "[long-run]") {
    const std::string overload =
        " clock.yaml --until 400 --set 'routes.r=[{machine: wash, time: 1}, {machine: press, time: 5}]'";
    CHECK_THAT(shell("lotflow check" + overload).err, Contains("'press' is overloaded") && Contains("125.0%"));
    CHECK_THAT(shell("lotflow simulate" + overload).err, Contains("keeps growing"));
    CHECK(shell("lotflow check clock.yaml && lotflow simulate clock.yaml --until 400").err.empty());
    CHECK(json("check clock.yaml").at("machines").at(1).at("load") == 0.5);
}

TEST_CASE_METHOD(LongRuns, "compare pairs each chosen row with the scenario as written", "[long-run]") {
    const Json rows = json("compare random.yaml --rules 'fifo, [spt, fifo]'").at("rules");
    REQUIRE(rows.size() == 3);
    CHECK(rows[0].at("name") == "as_written");
    CHECK(rows[1].at("name") == "[spt, fifo]");
    const Json& gain = rows[1].at("difference").at("measures");
    CHECK(number(gain, "mean_wip") + number(gain, "mean_wip_ci95") < 0);
    // The scenario's own rule is fifo, so common random numbers leave no difference at all.
    CHECK(rows[2].at("difference").at("measures").at("mean_wip") == 0);
    CHECK(rows[2].at("difference").at("measures").at("mean_wip_ci95") == 0);

    const Json replayed = Json::parse(output(rows[1].at("command").get<std::string>() + " --json"));
    CHECK(replayed.at("mean_wip") == rows[1].at("measures").at("mean_wip"));
}

TEST_CASE_METHOD(LongRuns, "a rule that starves lots shows them beside its short cycle time", "[long-run]") {
    // Each hour brings a lot of 1 h. spt serves those at once, and so never starts the 50 lots of 1.5 h.
    write("starve.yaml", R"(machines: {m: {}}
routes: {quick: [{machine: m, time: 1}], slow: [{machine: m, time: 1.5}]}
releases: [{route: quick, every: 1}, {route: slow, every: 1, lots: 50, count: 1}]
)");
    const Json starving = json("compare starve.yaml --until 100 --rules spt").at("rules").at(1).at("measures");
    CHECK(starving.at("cycle_time") == 1);
    CHECK(starving.at("unfinished") == 50);
    CHECK(starving.at("mean_wip") == 51);
}

TEST_CASE_METHOD(LongRuns, "a search counts each replication as an evaluation, and replays to its means",
                 "[long-run]") {
    const Json found = json("optimize jobs.yaml --replications 7 --evaluations 100 --algorithm nsga2 --out out");
    CHECK(found.at("evaluations") == 94);  // 12 candidates of 7 runs each, and 10 fresh runs.
    CHECK(found.at("front").at(0).at("sequence") == Json{"short", "long"});
    CHECK(number(json("simulate jobs.yaml --solution out/front.json").at("objectives"), "mean_cycle_time") ==
          Approx(number(found.at("front").at(0).at("objectives"), "mean_cycle_time")));
}

TEST_CASE_METHOD(LongRuns, "a search gains nothing by leaving jobs unfinished", "[long-run]") {
    // With a first, no job ends within 2.5 h, and both objectives would be 0.
    const Json point = json("optimize fab.yaml --until 2.5").at("front").at(0);
    CHECK(point.at("sequence").at(0) == "b");
    CHECK(point.at("unfinished") == 2);
    CHECK(point.at("scrapped") == 0);
}

TEST_CASE_METHOD(LongRuns, "a study of long runs has their measures, and resumes", "[long-run]") {
    write("study.yaml", "scenario: clock.yaml\naction: simulate\nfactors: {machines.press.count: [1, 2]}\n");
    const std::string command = "lotflow experiment study.yaml --until 42 --warmup 2 --out out --json";
    const std::string first = output(command);
    CHECK_THAT(read("out/runs.csv"), Contains(",throughput,cycle_time,") && Contains(",0.25,3,"));
    CHECK(output(command) == first);
}

TEST_CASE_METHOD(LongRuns, "a measure that is also an objective has one column", "[long-run]") {
    const std::string options = " --until 42 --warmup 2 --set 'objectives=[mean_wip, timer_violation_share]' --out ";
    write("study.yaml", "scenario: clock.yaml\naction: simulate\n");
    output("lotflow experiment study.yaml" + options + "study");
    output("lotflow compare clock.yaml --rules fifo" + options + "rules");
    const std::string columns =
        ",mean_wip,timer_violation_share,scrapped,throughput,cycle_time,p95_cycle_time,on_time_share,unfinished";
    CHECK_THAT(read("study/runs.csv"), Contains(columns + '\n') && Contains(",0.75,0,0,0.25,3,"));
    CHECK_THAT(read("rules/rules.csv"), Contains(columns + ",difference.mean_wip,") && Contains(",0.75,0,0,0.25,3,"));
}

TEST_CASE_METHOD(LongRuns, "bad settings of a run are refused by name", "[long-run]") {
    CHECK_THAT(refusal("lotflow simulate clock.yaml"), Contains("--until"));
    CHECK_THAT(refusal("lotflow simulate clock.yaml --until soon"), StartsWith("--until: "));
    CHECK_THAT(refusal("lotflow simulate clock.yaml --until 5 --warmup 6"), StartsWith("--warmup: "));
    CHECK_THAT(refusal("lotflow simulate random.yaml --replications 0"), StartsWith("--replications: "));
    CHECK_THAT(refusal("lotflow compare random.yaml --rules fifo,sptt"), StartsWith("--rules: ") && Contains("'spt'"));
    CHECK_THAT(refusal("lotflow optimize random.yaml"), Contains("this scenario has none"));
    CHECK_THAT(refusal("lotflow optimize jobs.yaml --replications 9 --evaluations 8"), Contains("at least 9"));
}

}  // namespace
}  // namespace lotflow::testing
