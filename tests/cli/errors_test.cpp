#include <catch2/catch.hpp>

#include "workspace.hpp"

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
        {"", "a command is needed: check"},
        {"optimise fab.yaml", "did you mean 'optimize'?"},
        {"generate two-stages", "did you mean 'two-stage'?"},
        {"generate two-stage --policy ful", "did you mean 'full'?"},
        {"generate two-stage --tightness nan", "--tightness: expected a number from 0 to 1"},
        {"import tailard fab.yaml", "did you mean 'taillard'?"},
        {"check", "SCENARIO is required"},
        {"check absent.yaml", "absent.yaml"},
        {"check fab.yaml other.yaml", "unexpected argument 'other.yaml'"},
        {"check fab.yaml --set optimizer.algorithm=nsga", "did you mean 'nsga2'?"},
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
        {R"({"format": 2})", "has format 2"},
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

TEST_CASE_METHOD(Workspace, "an unusable --out is found before the search", "[files]") {
    CHECK_THAT(refusal("timeout 60 lotflow optimize fab.yaml --evaluations 900000000 --out fab.yaml/results"),
               Contains("cannot make the folder"));
}

TEST_CASE_METHOD(Workspace, "no input is overwritten", "[files]") {
    const std::string jobs = "id,route\na,main\n";
    write("jobs.csv", jobs);
    write("fab.yaml", "machines: {press: {}}\nroutes: {main: [{machine: press, time: 1}]}\njobs: jobs.csv\n");
    CHECK_THAT(refusal("lotflow simulate fab.yaml --out scenarios/.."), Contains("jobs.csv: this file is an input"));
    CHECK_THAT(refusal("ln -s jobs.csv link && lotflow import taillard jobs.csv -o link"), Contains("is an input"));
    CHECK(read("jobs.csv") == jobs);
}

TEST_CASE_METHOD(Workspace, "a failed write is an error, and leaves the old file whole", "[files]") {
    output("mkdir out && echo old > out/big.yaml");
    const Finished limited = shell("trap '' XFSZ; ulimit -f 1; lotflow generate two-stage -o out/big.yaml");
    CHECK(limited.status == 1);
    CHECK_THAT(limited.err, Contains("cannot write out/big.yaml"));
    CHECK(output("ls -A out && cat out/big.yaml") == "big.yaml\nold\n");

    const Finished full = shell("lotflow simulate fab.yaml > /dev/full");
    CHECK(full.status == 1);
    CHECK_THAT(full.err, Contains("cannot write to standard output"));
}

TEST_CASE_METHOD(Workspace, "a closed pipe is quiet", "[files]") {
    CHECK(shell("trap '' PIPE; lotflow generate two-stage --jobs 3000 | head -n 1").err.empty());
}

TEST_CASE_METHOD(Workspace, "each command's help has examples", "[help]") {
    for (const std::string command : {"", "init", "check", "simulate", "optimize", "generate two-stage", "import"}) {
        CHECK_THAT(output("lotflow " + command + " --help"), Contains("Examples:\n  lotflow " + command));
    }
    CHECK_THAT(output("lotflow --version"), Catch::Matchers::Matches("lotflow \\d+\\.\\d+\\.\\d+\n"));
}

}  // namespace
}  // namespace lotflow::testing
