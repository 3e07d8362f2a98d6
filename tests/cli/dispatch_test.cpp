// What planners pass on: dispatch lists, dates, and names that a spreadsheet must not run.
#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "tests/cli/workspace.hpp"

namespace lotflow::testing {
namespace {

using Catch::Matchers::Contains;

// The oven bakes a and b from 0 to 2 h, and then c to 3 h. The etcher does a, changes over for half an hour, and does b
// and c.
constexpr const char* kBay = R"(machines:
  etch: {recipes: {E1: 1, E2: 1}, setup: {default: 30 min}}
  oven: {batch: {max: 2, compatible: true}, recipes: {long: 2, short: 1}}
routes:
  main: [{name: bake, machine: oven}, {machine: etch, timer: {limit: 4, on_expiry: record}}]
jobs:
  - {id: a, route: main, recipes: {bake: long, etch: E1}, due: 8}
  - {id: b, route: main, recipes: {bake: short, etch: E2}}
  - {id: c, route: main, recipes: {bake: short, etch: E2}, ready: 1}
)";

TEST_CASE_METHOD(Workspace, "a dispatch list gives each machine its batches in order", "[dispatch]") {
    write("bay.yaml", kBay);
    output("lotflow simulate bay.yaml --out out");
    CHECK(read("out/dispatch.csv") ==
          "machine,position,tool,batch_size,job,product,step,recipe,arrival,setup,start,end,latest_start,due\n"
          "etch,1,1,1,a,main,etch,E1,2,0,2,3,6,8\n"
          "etch,2,1,1,b,main,etch,E2,2,0.5,3.5,4.5,6,\n"
          "etch,3,1,1,c,main,etch,E2,3,0,4.5,5.5,7,\n"
          "oven,1,1,2,a,main,bake,long,0,,0,2,,8\n"
          "oven,1,1,2,b,main,bake,short,0,,0,2,,\n"
          "oven,2,1,1,c,main,bake,short,1,,2,3,,\n");
}

TEST_CASE_METHOD(Workspace, "the dispatch list of a search is that of its suggested point", "[dispatch]") {
    output("lotflow optimize fab.yaml --out out");
    CHECK(output("cut -d, -f5,11 out/dispatch.csv") == "job,start\nb,0\na,1\nc,4\n");

    output("lotflow optimize fab.yaml --set 'optimizer.decisions={machines.press.count: [1, 3]}' --out out");
    CHECK(output("cut -d, -f3,11 out/dispatch.csv") == "tool,start\n1,0\n2,0\n3,0\n");
    output("lotflow simulate fab.yaml --solution out/front.json --out one && cmp one/dispatch.csv out/dispatch.csv");
}

TEST_CASE_METHOD(Workspace, "with a start, instants are dates and durations stay numbers", "[dates]") {
    write("bay.yaml", std::string(kBay) + "start: 2026-02-28 22:00\n");
    CHECK_THAT(output("lotflow simulate bay.yaml --out out"),
               Contains("2026-03-01 03:30 ") && Contains("time 0 is 2026-02-28 22:00:00"));
    CHECK_THAT(read("out/dispatch.csv"), Contains("\netch,2,1,1,b,main,etch,E2,2026-03-01 00:00:00,0.5,"
                                                  "2026-03-01 01:30:00,2026-03-01 02:30:00,2026-03-01 04:00:00,\n"));
    CHECK_THAT(read("out/jobs.csv"),
               Contains("\na,2026-02-28 22:00:00,2026-03-01 06:00:00,1,2026-03-01 01:00:00,3,0,,main\n"));
    const auto schedule = nlohmann::json::parse(read("out/schedule.json"));
    CHECK(schedule.at("start") == "2026-02-28 22:00:00");
    CHECK(schedule.at("jobs").at(0).at("completion") == 3);
}

TEST_CASE_METHOD(Workspace, "--until and --warmup take dates", "[dates]") {
    write("bay.yaml", std::string(kBay) + "start: 2026-02-28 22:00\n");
    CHECK(output("lotflow simulate bay.yaml --warmup '2026-02-28 23:00' --until 2026-03-01T02:00 --json --out out") ==
          output("lotflow simulate bay.yaml --warmup 1h --until 4h --json"));
    CHECK_THAT(output("tail -n 1 out/wip_over_time.csv"), Contains(",2026-03-01 02:00:00,"));
    CHECK_THAT(refusal("lotflow simulate fab.yaml --until 2026-03-01"), Contains("--until") && Contains("start"));
}

/// The cells of a file in RFC 4180, as a spreadsheet would take them.
std::vector<std::string> cells_of(std::string_view csv) {
    std::vector<std::string> cells(1);
    bool is_quoted = false;
    for (std::size_t at = 0; at < csv.size(); ++at) {
        if (is_quoted && csv.substr(at, 2) == "\"\"") {
            cells.back() += csv[at++];
        } else if (csv[at] == '"') {
            is_quoted = !is_quoted;
        } else if (!is_quoted && std::string_view(",;\t\r\n").find(csv[at]) != std::string_view::npos) {
            cells.emplace_back();
        } else {
            cells.back() += csv[at];
        }
    }
    return cells;
}

TEST_CASE_METHOD(Workspace, "no name is a formula in any CSV file, and quotes and line ends survive", "[csv]") {
    write("odd.yaml", R"(machines:
  "=EVIL+0": {dispatch: sequence, area: "@EVIL", recipes: {"-EVIL": 2}, maintenance: {every: 5, duration: 1}}
  "+EVIL": {}
routes:
  "=EVIL+2":
    - {name: "-EVIL step", machine: "+EVIL", time: 1, rework: {chance: 0.5}}
    - {name: "+EVIL step", machine: "=EVIL+0", recipe: "-EVIL", timer: {limit: 0}}
jobs:
  - {id: "=1+1", route: "=EVIL+2", due: 1}
  - {id: "a\t=EVIL", route: "=EVIL+2"}
  - {id: "a;=EVIL", route: "=EVIL+2"}
  - {id: "say \"hi\",\n=EVIL", route: "=EVIL+2"}
optimizer: {evaluations: 40, population: 4, decisions: {"machines.=EVIL+0.area": ["=EVIL"]}}
)");
    write("study.yaml", R"(scenario: odd.yaml
set: {optimizer.decisions: {}}
factors: {"=EVIL": {path: optimizer.population, levels: {"@EVIL": 5, "-EVIL": 6}}}
)");
    output(
        "lotflow simulate odd.yaml --out out/1 && lotflow optimize odd.yaml --out out/2 && lotflow compare odd.yaml "
        "--out out/3 --set 'optimizer.decisions={}' && lotflow experiment study.yaml --compare-rules --out out/4");
    const std::vector<std::string> cells = cells_of(output("cat out/*/*.csv"));
    for (const std::string& cell : cells) {
        if (cell.find("EVIL") == std::string::npos && cell.find("1+1") == std::string::npos) continue;
        if (cell.find_first_of("=+-@\t") == 0) FAIL_CHECK(cell);
    }
    for (const char* name : {"'=1+1", "'=EVIL+0", "'-EVIL", "'@EVIL", "'+EVIL step", "a\t=EVIL", "say \"hi\",\n=EVIL"})
        CHECK(std::ranges::count(cells, name) > 0);
}

}  // namespace
}  // namespace lotflow::testing
