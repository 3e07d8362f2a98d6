// The record of a run, and its repetition.
#include <catch2/catch.hpp>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "tests/cli/workspace.hpp"

namespace lotflow::testing {
namespace {

using Catch::Matchers::Contains;

/// The inputs lie in desk/, which is gone when a run is repeated.
class Desk : public Workspace {
public:
    Desk() {
        output("mkdir -p desk/data later");
        write("desk/data/lots.csv", "id,route,due\na,main,3\nb,main,2\nc,main,9\nd,main,1\ne,main,4\n");
        write("desk/bay.yaml", R"(machines: {press: {dispatch: sequence}, oven: {batch: {max: 2}}}
routes: {main: [{machine: press, time: {exponential: 1}}, {machine: oven, time: 2}]}
jobs: data/lots.csv
objectives: [weighted_tardiness, mean_cycle_time]
optimizer: {population: 6, evaluations: 90}
)");
        write("desk/data/study.yaml", "scenario: ../bay.yaml\nfactors: {machines.press.count: [1, 2]}\nruns: 2\n");
        output("cd desk && lotflow optimize bay.yaml --seed 3 --set machines.oven.batch.max=3 --json > earlier.json");
    }

    void check_repeats(const std::string& command) const {
        INFO(command);
        const std::string printed = output("cd desk && lotflow " + command + " --out out");
        output("mv desk/out record && rm -r desk");
        CHECK(output("cd later && lotflow repeat ../record --out out --threads 3") == printed);
        output("diff -rq record later/out >&2");
    }
};

TEST_CASE_METHOD(Desk, "a run repeats from its folder alone, to the byte", "[record]") {
    check_repeats(GENERATE(
        "simulate bay.yaml --seed 7 --rule spt --policy full --set jobs=data/lots.csv",
        "simulate bay.yaml --sequence e,d,c,b,a --until 6h --replications 3 --trace --all",
        "simulate bay.yaml --solution earlier.json",
        "optimize bay.yaml --start-from earlier.json --weights mean_cycle_time=1 --checkpoint search",
        "optimize bay.yaml --set 'optimizer.decisions={machines.oven.batch.max: [1, 2, 3]}' --replications 2",
        "optimize bay.yaml --time-limit 0.05 --algorithm nsga2", "compare bay.yaml --rules 'edd, spt' --seed 2",
        "experiment data/study.yaml --seed 5 --set machines.oven.count=2"));
}

TEST_CASE_METHOD(Workspace, "a replay does not replace the page and the record of its search", "[record]") {
    output("lotflow optimize fab.yaml --out out && cp -r out before");
    CHECK_THAT(refusal("lotflow simulate fab.yaml --solution out/front.json --out ./out/"),
               Contains("would replace the report.html and run.json"));
    output("diff -r before out");
}

TEST_CASE_METHOD(Workspace, "results that are left from an earlier run are named", "[record]") {
    output("lotflow optimize fab.yaml --out out && rm out/progress.csv");
    CHECK(
        shell("lotflow compare fab.yaml --out out").err ==
        "out: warning: left from an earlier run, and no result of this one: front.json, sequences.csv, dispatch.csv\n");
    CHECK(shell("lotflow compare fab.yaml --out out").err.empty());
}

TEST_CASE_METHOD(Workspace, "a comparison gives its search as optimize does", "[record]") {
    const std::string options = GENERATE(" fab.yaml --out out", " fab.yaml --out out --replications 2");
    auto search = nlohmann::json::parse(output("lotflow optimize --json" + options));
    search.erase("stopped_by");
    CHECK_THAT(output("lotflow compare" + options),
               Contains("suggested") && Contains("--solution out/comparison.json"));
    const auto comparison = nlohmann::json::parse(read("out/comparison.json"));
    for (const auto& [key, value] : search.items()) CHECK(comparison.at(key) == value);
}

TEST_CASE_METHOD(Workspace, "the record has the version, the command, the seed and the resolved scenario", "[record]") {
    output("lotflow optimize --seed=7 --threads 1 fab.yaml --out out --set machines.press.count=2");
    const auto record = nlohmann::json::parse(read("out/run.json"));
    CHECK("lotflow " + record.at("version").get<std::string>() + '\n' == output("lotflow --version"));
    CHECK(record.at("command") == std::vector<std::string>{"lotflow", "optimize", "fab.yaml", "--set",
                                                           "machines.press.count=2", "--seed", "7"});
    CHECK(record.at("seed") == 7);
    CHECK_THAT(read("out/" + record.at("input").get<std::string>()), Contains("count: 2"));
    for (const auto& name : record.at("files")) CHECK_FALSE(read("out/" + name.get<std::string>()).empty());
}

TEST_CASE_METHOD(Workspace, "a record that cannot be repeated is refused with the reason", "[record]") {
    output("lotflow simulate fab.yaml --out good");
    const std::vector<std::pair<std::string, std::string>> cases{
        {R"(s/"format": 1/"format": 2/)", "use a newer lotflow"},
        {"$d", "not a whole record"},
        {R"(/"seed"/d)", "'seed' not found"},
        {R"(s/"simulate"/"init"/)", "its command must be"},
        {R"(s/"simulate"/"simulate", "--fast"/)", "unknown option '--fast'"},
    };
    for (const auto& [edit, cause] : cases) {
        output(fmt::format("rm -rf bad && cp -r good bad && sed -i '{}' bad/run.json", edit));
        CHECK_THAT(refusal("lotflow repeat bad"), Contains("bad/run.json") && Contains(cause));
    }
    CHECK_THAT(refusal("lotflow repeat scenarios"), Contains("scenarios/run.json"));
    CHECK_THAT(refusal("lotflow repeat good --out good"), Contains("is an input"));
    CHECK_THAT(shell(R"(sed -i 's/"version": "/&0./' good/run.json && lotflow repeat good)").err,
               Contains("may differ"));
}

TEST_CASE_METHOD(Workspace, "a record has no say in where files are written", "[record]") {
    output(R"(lotflow optimize fab.yaml --out out --checkpoint search && rm search
sed -i 's/"optimize"/&, "--out", "elsewhere"/' out/run.json && lotflow repeat out)");
    CHECK(shell("test -e search -o -e elsewhere").status == 1);
}

}  // namespace
}  // namespace lotflow::testing
