// Stopping a search, going on with it, and choosing from its front.
#include <catch2/catch.hpp>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "optimizer/pareto/compromise.hpp"
#include "tests/cli/workspace.hpp"

namespace lotflow::testing {
namespace {

using Catch::Matchers::Contains;
using Catch::Matchers::StartsWith;
using Json = nlohmann::json;

constexpr const char* kEndless = "lotflow optimize fab.yaml --algorithm nsga2 --evaluations 900000000000 --threads 1 ";

/// Starts the command, waits until `file` exists, does `then` and waits for the end.
std::string once_it_writes(const std::string& command, const std::string& file, const std::string& then) {
    return fmt::format("{} &\nwhile [ ! -e {} ] && kill -0 $!; do sleep 0.01; done; {}; wait $!", command, file, then);
}

Scores scores_of(const std::vector<std::vector<double>>& points) {
    Scores scores(points.front().size(), points.size());
    for (std::size_t point = 0; point < points.size(); ++point)
        std::ranges::copy(points[point], scores.objectives(point).begin());
    return scores;
}

TEST_CASE("the compromise may lie in a hollow of the front, whatever the units", "[compromise]") {
    // Scaled, the middle point is (0.6, 0.6): the worst by any weighted sum, and the best by its largest regret.
    CHECK(compromise(scores_of({{0, 1000}, {6, 600}, {10, 0}})) == 1);
}

TEST_CASE("an objective with no weight only breaks ties", "[compromise]") {
    const Scores points = scores_of({{0, 9, 0}, {0, 2, 1}, {5, 0, 9}});
    CHECK(compromise(points, std::vector<double>{1, 0, 0}) == 1);
    CHECK(compromise(points, std::vector<double>{0, 1, 0}) == 2);
    CHECK_THROWS_AS(compromise(points, std::vector<double>{0, 0, 0}), std::invalid_argument);
    CHECK_THROWS_AS(compromise(points, std::vector<double>{1, 1}), std::invalid_argument);
}

TEST_CASE("a point that breaks more constraints is no compromise", "[compromise]") {
    Scores points = scores_of({{1, 1}, {0, 10}, {4, 4}, {10, 0}});
    points.violation(0) = 1;
    CHECK(compromise(points) == 2);
}

TEST_CASE_METHOD(Workspace, "the suggested compromise follows the weights, and is what replays", "[compromise]") {
    // Scaled, the front (2, 13/3), (5, 11/3), (15, 10/3) is (0, 1), (3/13, 1/3), (1, 0).
    const auto replayed = [this](const std::string& options) {
        const std::string result = output("lotflow simulate fab.yaml --solution results/front.json --json " + options);
        return Json::parse(result).at("objectives").at("weighted_tardiness");
    };
    CHECK_THAT(output("lotflow optimize fab.yaml --out results"), Contains("2  suggested") && Contains("--pick 2"));
    CHECK(Json::parse(read("results/front.json")).at("compromise") == 2);
    CHECK(replayed("") == 5);
    CHECK(replayed("--weights 'weighted_tardiness = 5, mean_cycle_time=1'") == 2);  // 15/13 is above 1.
    CHECK(replayed("--weights weighted_tardiness=4,mean_cycle_time=1") == 5);       // 12/13 is below.

    CHECK_THAT(output("lotflow optimize fab.yaml --out results --weights mean_cycle_time=1"), Contains("3  suggested"));
    CHECK(replayed("") == 15);
}

TEST_CASE_METHOD(Workspace, "bad weights and limits are refused before the search", "[errors]") {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"--weights mean_cycletime=1", "did you mean 'mean_cycle_time'?"},
        {"--weights 1,2", "expected NAME=WEIGHT"},
        {"--weights mean_cycle_time=-1", "must be a number from 0"},
        {"--weights mean_cycle_time=nan", "must be a number from 0"},
        {"--weights mean_cycle_time=0", "above 0"},
        {"--weights mean_cycle_time=1,mean_cycle_time=2", "comes twice"},
        {"--time-limit 0", "--time-limit: '0' is less than 0.001 s"},
        {"--time-limit 1:30", "may be hours and minutes, or minutes and seconds"},
        {"--checkpoint-every 1", "--checkpoint"},
        {"--checkpoint absent/search", "cannot write the file"},
        {"--checkpoint fab.yaml", "is an input"},
        {"--checkpoint results/front.json --out results", "would be overwritten"},
        {"--checkpoint scenarios/reentrant.yaml", "not a checkpoint"},
    };
    for (const auto& [options, cause] : cases)
        CHECK_THAT(refusal(fmt::format("timeout 60 {}{}", kEndless, options)), Contains(cause));
}

TEST_CASE_METHOD(Workspace, "--time-limit takes a unit", "[stopping]") {
    const std::string search = "lotflow optimize scenarios/reentrant.yaml --json --evaluations 3000 --time-limit ";
    CHECK(Json::parse(output(search + "0.001s")).at("stopped_by") == "time_limit");
    CHECK(Json::parse(output(search + "0.001d")).at("stopped_by") == "completion");
}

TEST_CASE_METHOD(Workspace, "the page of a search leaves out rules that would take long to run", "[stopping]") {
    // Only a rule that avoids setups keeps up. Under the others, the queue grows all along.
    write("setups.yaml", R"(machines: {m: {setup: {default: 3}, dispatch: least_setup, recipes: {a: 0.4, b: 0.4}}}
routes: {r: [{machine: m}]}
releases:
  - {product: a, route: r, every: 1, due_after: 100, recipes: {m: a}}
  - {product: b, route: r, every: 1, first: 0.5, due_after: 100, recipes: {m: b}}
objectives: [mean_cycle_time]
optimizer: {decisions: {machines.m.cost: [1, 2]}}
)");
    output(
        "lotflow optimize setups.yaml --until 20d --out short && lotflow optimize setups.yaml --until 700d --out long");
    CHECK(read("short/report.html").find("The rules were not run") == std::string::npos);
    CHECK(read("long/report.html").find("The rules were not run") != std::string::npos);
}

TEST_CASE_METHOD(Workspace, "--time-limit replaces the scenario's budget, but not --evaluations", "[stopping]") {
    const std::string command =
        "lotflow optimize scenarios/reentrant.yaml --set optimizer.evaluations=1 --json --time-limit ";
    const Json timed = Json::parse(output(command + "0.2"));
    CHECK(timed.at("stopped_by") == "time_limit");
    CHECK(timed.at("evaluations") > 1);

    const Json counted = Json::parse(output(command + "1000 --evaluations 50"));
    CHECK(counted.at("stopped_by") == "completion");
    CHECK(counted.at("evaluations") == 50);
}

TEST_CASE_METHOD(Workspace, "an interrupted search prints and saves its best front", "[stopping]") {
    const auto [signal, status] = GENERATE(std::pair("INT", 130), std::pair("TERM", 143));
    const std::string command = fmt::format("{}--json --out results --checkpoint search", kEndless);
    const Finished finished = shell(once_it_writes(command, "results", fmt::format("kill -{} $!", signal)));
    CHECK(finished.status == status);
    CHECK(finished.out == read("results/front.json"));
    CHECK(Json::parse(finished.out).at("stopped_by") == "interrupt");
    CHECK_THAT(read("search"), StartsWith("lotflow checkpoint"));
    CHECK_THAT(shell("lotflow simulate fab.yaml --solution results/front.json --pick 1").err, !Contains("front.json"));
}

TEST_CASE_METHOD(Workspace, "a second Ctrl-C ends the program at once", "[stopping]") {
    // Nobody reads the pipe, so the first request can never be fulfilled.
    output("mkdir results && mkfifo results/front.json");
    const std::string command = fmt::format("{}--out results --checkpoint search --checkpoint-every 0.001", kEndless);
    const Finished finished = shell(once_it_writes(
        command + " 2>log", "search", "kill -INT $!; until [ -s log ]; do sleep 0.01; done; sleep 0.3; kill -INT $!"));
    CHECK(finished.status == 130);
    CHECK(finished.out.empty());
}

TEST_CASE_METHOD(Workspace, "a search that is stopped and killed goes on to the same bytes", "[checkpoint]") {
    const std::string variant =
        GENERATE("", "--set optimizer.algorithm=nsga2", "--set 'objectives=[weighted_tardiness]'",
                 "--set optimizer.keys=operations", "--set 'optimizer.decisions={machines.A.batch.max: [4, 5, 6]}'");
    INFO(variant);
    const std::string search =
        "lotflow optimize scenarios/two-stage.yaml --set optimizer.algorithm=local --evaluations 12000 --json " +
        variant;
    const std::string unbroken = output(search + " --threads 1");

    const std::string resumable = search + " --checkpoint search --checkpoint-every 0.001 --threads 2";
    CHECK(Json::parse(output(resumable + " --time-limit 0.001")).at("stopped_by") == "time_limit");
    for (const char* pause : {"0", "0.003", "0.011"}) {
        const std::string kill = fmt::format(
            "cp search before; {} &\nwhile cmp -s search before && kill -0 $!; do :; done; sleep {}; kill -9 $!; wait "
            "$!",
            resumable, pause);
        CHECK_THAT(shell(kill).err, Contains("going on after"));
    }
    CHECK(output(resumable) == unbroken);
    CHECK(output(resumable) == unbroken);  // A finished checkpoint gives its result again.
}

TEST_CASE_METHOD(Workspace, "the checkpoint of another search is refused with the difference", "[checkpoint]") {
    const std::string command = "lotflow optimize fab.yaml --checkpoint search ";
    output(command + "--json > saved.json");
    const std::string saved = read("search");
    const std::vector<std::pair<std::string, std::string>> cases{
        {"--seed 2", "has seed 1, but this search has 2"},
        {"--evaluations 301", "has evaluations 300, but this search has 301"},
        {"--time-limit 5", "this search has unlimited"},
        {"--set optimizer.population=12", "has population 10"},
        {"--set machines.press.count=2", "another scenario"},
        {"--start-from saved.json", "started from other solutions"},
    };
    for (const auto& [options, cause] : cases) CHECK_THAT(refusal(command + options), Contains(cause));
    CHECK(read("search") == saved);

    output("echo '# A comment changes nothing.' >> fab.yaml");
    CHECK(output(command + "--json") == read("saved.json"));
}

TEST_CASE_METHOD(Workspace, "a damaged or newer checkpoint is refused", "[checkpoint]") {
    const std::string command = "lotflow optimize fab.yaml --checkpoint search";
    output(command);
    const std::string saved = read("search");
    for (const std::size_t at :
         {std::size_t{0}, std::size_t{28}, std::size_t{40}, saved.size() / 2, saved.size() - 1}) {
        write("search", saved.substr(0, at));
        CHECK_THAT(refusal(command), Contains("damaged"));
        std::string flipped = saved;
        flipped[at] ^= 1;
        write("search", flipped);
        CHECK_THAT(refusal(command), Contains(at == 0 ? "not a checkpoint" : "damaged"));
    }
    write("search", "lotflow checkpoint, format 99\nwhatever follows");
    CHECK_THAT(refusal(command), Contains("has format 99"));
}

TEST_CASE_METHOD(Workspace, "a checkpoint that cannot be written does not cost the result", "[checkpoint]") {
    const Finished finished = shell(
        "trap '' XFSZ; ulimit -f 8; lotflow optimize scenarios/two-stage.yaml "
        "--algorithm nsga2 --evaluations 200 --checkpoint search");
    CHECK(finished.status == 1);
    CHECK_THAT(finished.out, Contains("Pareto front"));
    CHECK_THAT(finished.err, Contains("cannot write search"));
}

TEST_CASE_METHOD(Workspace, "the search's progress ends with the best values of its front", "[optimize]") {
    output("lotflow optimize fab.yaml --algorithm nsga2 --out results");
    const std::string progress = read("results/progress.csv");
    CHECK_THAT(progress, StartsWith("evaluations,points,violation,weighted_tardiness,mean_cycle_time\n10,"));
    CHECK_THAT(progress, Catch::Matchers::EndsWith(fmt::format("\n300,3,0,2,{}\n", 10.0 / 3)));
    // Steps of 10 that grow by over a quarter: 10, 20, 30, 40, 60, 80, 110, 140, 180, 230, 290; and the end.
    CHECK(Json::parse(read("results/front.json")).at("progress").size() == 12);
}

}  // namespace
}  // namespace lotflow::testing
