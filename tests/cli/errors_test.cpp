#include <catch2/catch.hpp>
#include <fmt/format.h>

#include "tests/cli/workspace.hpp"

namespace lotflow::testing {
namespace {

using Catch::Matchers::Contains;
using Catch::Matchers::StartsWith;

TEST_CASE_METHOD(Workspace, "bad input is reported with its place and the nearest name", "[errors]") {
    write("fab.yaml", "machines:\n  oven:\n    cuont: 2\njobs: [{id: a, route: [{machine: oven, time: 1}]}]\n");
    for (const std::string command : {"check", "simulate --json", "optimize"}) {
        CHECK_THAT(refusal("lotflow " + command + " fab.yaml"), StartsWith("fab.yaml:3:5: ") && Contains("'count'"));
    }
}

TEST_CASE_METHOD(Workspace, "bad usage ends with status 2 and the cause", "[errors]") {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"", "a command is needed: init, check"},
        {"optimise fab.yaml", "did you mean 'optimize'?"},
        {"generate two-stages", "did you mean 'two-stage'?"},
        {"generate two-stage --policy ful", "did you mean 'full'?"},
        {"generate two-stage --tightness nan", "--tightness: expected a number from 0 to 1"},
        {"import tailard fab.yaml", "did you mean 'taillard'?"},
        {"check", "SCENARIO is required"},
        {"check absent.yaml", "absent.yaml"},
        {"check fab.yaml other.yaml", "unexpected argument 'other.yaml'"},
        {"check fab.yaml --set optimizer.algorithm=nsga", "did you mean 'nsga2'?"},
        {"check fab.yaml --set 'optimizer.decisions={machines.press.cuont: [1, 2]}'", "did you mean 'count'?"},
        {"check fab.yaml --set 'optimizer.decisions={machines.press.count: [1, 0]}'", "cannot take the value '0'"},
        {"optimize fab.yaml --algorithm nsga", "--algorithm: unknown algorithm 'nsga'; did you mean 'nsga2'?"},
        {"optimize fab.yaml --evalutions 5", "did you mean '--evaluations'?"},
        {"optimize fab.yaml --evaluations 0", "--evaluations: expected a whole number from 1"},
        {"optimize fab.yaml --seed=-1", "--seed: expected a whole number from 0"},
        {"optimize fab.yaml --set machines.press.dispatch=fifo", "dispatch: sequence"},
        {"simulate fab.yaml --rule fifoo", "--rule: unknown rule 'fifoo'; did you mean 'fifo'?"},
        {"simulate fab.yaml --sequence a,c", "it lacks 'b'"},
        {"simulate fab.yaml --sequence a,b,a", "'a' comes twice"},
        {"simulate fab.yaml --sequence a,b,c,d", "unknown job 'd'"},
        {"simulate scenarios/reentrant.yaml --sequence l01", "did you mean 'L01'?"},
        {"simulate fab.yaml --pick 2", "--solution"},
    };
    for (const auto& [arguments, cause] : cases) CHECK_THAT(refusal("lotflow " + arguments), Contains(cause));
}

TEST_CASE_METHOD(Workspace, "a damaged or foreign solution is refused with the reason", "[errors]") {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"", "saved.json:1:1: "},
        {"{\n\"front\": [", "the file ends too early"},
        {"{\n  oops", "saved.json:2:3: "},
        {"[1e999]", "too large"},
        {"[]", "no 'front'"},
        {R"({"format": 2})", "has format 2, and this version of lotflow reads format 1; use a newer"},
        {R"({"front": [{"sequence": []}]})", "neither a sequence nor settings"},
        {R"({"front": [{"sequence": ["a", "b", "c"]}], "compromise": 2})", "'compromise' names a point"},
        {R"({"front": [7]})", "'sequence' must be a list"},
        {R"({"front": [{"sequence": ["a", "b", "x"]}]})", "unknown job 'x'"},
        {R"({"front": [{"sequence": ["a", "b"]}]})", "it lacks 'c'"},
        {R"({"front": [{"sequence": ["a", "b", "c"]}], "seed": "x"})", "'seed' must be"},
    };
    for (const auto& [contents, cause] : cases) {
        write("saved.json", contents);
        CHECK_THAT(refusal("lotflow simulate fab.yaml --solution saved.json"), Contains(cause));
    }
    output("lotflow optimize fab.yaml --json > saved.json");
    CHECK_THAT(refusal("lotflow simulate fab.yaml --solution saved.json --pick 4"), Contains("from 1 to 3"));
}

TEST_CASE_METHOD(Workspace, "the solution of another scenario with the same ids is refused", "[errors]") {
    output("lotflow optimize fab.yaml --json > saved.json && sed 's/time: 3/time: 4/' fab.yaml > other.yaml");
    const std::string replay = "lotflow simulate other.yaml --solution saved.json --pick 1 --out out";
    CHECK_THAT(refusal(replay), Contains("of another scenario") && Contains("weighted_tardiness was 2 and is now 8"));
    CHECK(output("ls -A out").empty());
    const Finished insisted = shell(replay + " --what-if");
    CHECK(insisted.status == 0);
    CHECK_THAT(insisted.err, Contains("warning: weighted_tardiness was 2 and is now 8"));
}

TEST_CASE_METHOD(Workspace, "an unusable --out is found before the search", "[files]") {
    CHECK_THAT(refusal("timeout 60 lotflow optimize fab.yaml --evaluations 900000000 --out fab.yaml/results"),
               Contains("cannot make the folder"));
    CHECK_THAT(
        refusal("mkdir -p out/run.json && timeout 60 lotflow optimize fab.yaml --evaluations 900000000 --out out"),
        Contains("out/run.json: cannot write"));
}

TEST_CASE_METHOD(Workspace, "no input is overwritten", "[files]") {
    const std::string jobs = "id,route\na,main\n";
    write("jobs.csv", jobs);
    write("fab.yaml", "machines: {press: {}}\nroutes: {main: [{machine: press, time: 1}]}\njobs: jobs.csv\n");
    CHECK_THAT(refusal("lotflow simulate fab.yaml --out scenarios/.."), Contains("jobs.csv: this file is an input"));
    CHECK_THAT(refusal("ln -s jobs.csv link && lotflow import taillard jobs.csv -o link"), Contains("is an input"));
    CHECK(read("jobs.csv") == jobs);
}

TEST_CASE_METHOD(Workspace, "no input is overwritten through a link, or for being empty", "[files]") {
    write("study.yaml", "scenario: fab.yaml");
    write("none.csv", "id,route\n");
    output("lotflow optimize fab.yaml --json > saved.json && mkdir model && echo TOOL > model/tool.txt");
    const std::vector<std::array<std::string, 3>> cases{
        {"fab.yaml", "dispatch.csv", "simulate fab.yaml --out out"},
        {"fab.yaml", "resolved-scenario.yaml", "compare fab.yaml --out out"},
        {"fab.yaml", "search", "optimize fab.yaml --checkpoint out/search"},
        {"fab.yaml", "journal.txt", "experiment study.yaml --out out"},
        {"study.yaml", "runs.csv", "experiment study.yaml --out out"},
        {"saved.json", "report.html", "simulate fab.yaml --solution saved.json --out out"},
        {"saved.json", "front.json", "optimize fab.yaml --start-from saved.json --out out"},
        {"none.csv", "jobs.csv", "simulate scenarios/mini-fab.yaml --set jobs=../none.csv --trace --out out"},
        {"model/tool.txt", "fab.yaml", "import smt2020 model -o out/fab.yaml"},
    };
    for (const auto& [input, name, command] : cases) {
        const std::string before = read(input);
        for (const std::string link : {"ln ", "ln -s "}) {
            output(fmt::format(R"(rm -rf out && mkdir out && {} "$PWD/{}" out/{})", link, input, name));
            CHECK_THAT(refusal("lotflow " + command), Contains("is an input"));
        }
        CHECK(read(input) == before);
    }
}

TEST_CASE_METHOD(Workspace, "a folder keeps its old results if the new ones do not all fit", "[files]") {
    output("lotflow optimize fab.yaml --out out && cp -r out old");
    // Only report.html is above the limit.
    const Finished limited = shell("ulimit -f 40; lotflow optimize fab.yaml --set machines.press.count=2 --out out");
    CHECK(limited.status == 1);
    CHECK_THAT(limited.err, Contains("cannot write out/report.html"));
    CHECK_THAT(limited.out, Contains("Pareto front"));
    output("diff -r old out");
}

TEST_CASE_METHOD(Workspace, "a result that is replaced keeps its permissions, and a link stays a link", "[files]") {
    output("echo old > real.yaml && chmod 640 real.yaml && ln -s real.yaml link && lotflow generate two-stage -o link");
    CHECK(output("stat -c %a real.yaml && readlink link") == "640\nreal.yaml\n");
    CHECK_THAT(read("real.yaml"), Contains("machines"));
}

TEST_CASE_METHOD(Workspace, "a failed write is an error, and leaves the old file whole", "[files]") {
    output("mkdir out && echo old > out/big.yaml");
    const Finished limited = shell("ulimit -f 1; lotflow generate two-stage -o out/big.yaml");
    CHECK(limited.status == 1);
    CHECK_THAT(limited.err, Contains("cannot write out/big.yaml"));
    CHECK(output("ls -A out && cat out/big.yaml") == "big.yaml\nold\n");

    const Finished full = shell("lotflow simulate fab.yaml > /dev/full");
    CHECK(full.status == 1);
    CHECK_THAT(full.err, Contains("cannot write to standard output"));
}

TEST_CASE_METHOD(Workspace, "a closed pipe is quiet", "[files]") {
    CHECK(shell("trap '' PIPE; lotflow generate two-stage --jobs 3000 | head -n 1").err.empty());
    CHECK(shell("lotflow simulate scenarios/two-stage.yaml --json --out out | true").err.empty());
    CHECK_FALSE(read("out/run.json").empty());
}

TEST_CASE_METHOD(Workspace, "each command's help has examples", "[help]") {
    for (const std::string command : {"", "init", "check", "simulate", "optimize", "generate two-stage", "import"}) {
        CHECK_THAT(output("lotflow " + command + " --help"), Contains("Examples:\n  lotflow " + command));
    }
    CHECK_THAT(output("lotflow --version"), Catch::Matchers::Matches("lotflow \\d+\\.\\d+\\.\\d+\n"));
}

}  // namespace
}  // namespace lotflow::testing
