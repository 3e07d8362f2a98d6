#include "model/io/importers/import.hpp"

#include <algorithm>
#include <set>

#include "model/io/importers/two_stage.hpp"
#include "model/io/scenario_writer.hpp"
#include "tests/model/io/inputs.hpp"

using namespace lotflow;
using namespace lotflow::testing;
using namespace std::literals;
using Catch::Contains;

namespace {

Scenario imported(std::string_view format, const std::string& name, std::string_view text, int instance = 1) {
    const InputFolder folder;
    return import_scenario(format, folder.write(name, text), instance);
}

std::string jobs_text(Scenario scenario) {
    scenario.name.clear();
    scenario.machines.clear();
    scenario.routes.clear();
    return to_yaml(scenario);
}

std::pair<Time, Time> due_range(const TwoStageOptions& options) {
    std::set<Time> dates;
    for (const Job& job : generate_two_stage(options).jobs) dates.insert(job.due.value_or(kNever));
    return {*dates.begin(), *dates.rbegin()};
}

}  // namespace

TEST_CASE("a scenario with every key is written as it was read", "[writer]") {
    const std::string yaml = R"(format: 1
name: "All: keys"
time_unit: min

machines:
  oven:
    count: 2
    recipes: {short: 2.5, "010": 20 s}
    batch: {max: 6, min: 2, compatible: true, policy: full, max_wait: 5}
    dispatch: edd
  "null": {}

routes:
  main:
    - {name: bake, machine: oven}
    - {machine: oven, recipe: short, timer: {limit: 1, on_expiry: recirculate}}

jobs:
  - {id: L1, route: main, recipes: {bake: "010"}, ready: 0.000001 s, due: -12, weight: 0.1, priority: -2}
  - {id: L2, route: [{machine: "null", time: 0, family: f}]}
  - id: L3
    route:
      - {name: a, machine: oven, time: 1}
      - {machine: oven, time: 1, timer: [{limit: 1, on_expiry: record}, {limit: 2, from: a, starts: own_time, on_expiry: scrap, max_repeats: 0}]}

objectives: [makespan, scrapped]
optimizer: {algorithm: nsga2, population: 2, evaluations: 10}
)";
    CHECK(to_yaml(read_yaml(yaml)) == yaml);
}

TEST_CASE("any name survives writing and reading", "[writer]") {
    const std::string name =
        GENERATE("~", " a ", "a #b", "*x", "- y", "\"q\" \\", "a\nb\t\x01", "a\u00A0b", "a\u200Bb", "炉", "{a}");
    Scenario scenario = ScenarioFile::open(kTwoStageCase).read();
    scenario.jobs.at(0).id = name;
    scenario.machines.push_back({.name = name});
    const Scenario again = read_yaml(to_yaml(scenario));
    CHECK(again.jobs.at(0).id == name);
    CHECK(again.machines.back().name == name);
}

TEST_CASE("orlib-wt finds the job count from the data, whatever the name says", "[import]") {
    // Two instances of two jobs. As one of four, its weights would be 40 50 21 31.
    const Scenario scenario = imported("orlib-wt", "wt4.txt", "20 30 1 2 40 50 21\n31 3 4 0 51\n", 2);
    REQUIRE(scenario.jobs.size() == 2);
    const Job& job = scenario.jobs[1];
    CHECK(job.steps.at(0).time == Distribution(31h));
    CHECK(std::tie(job.weight, job.due) == std::tuple(4.0, 51h));
    CHECK(scenario.objectives == std::vector{Objective::weighted_tardiness});
    CHECK(scenario.machines.at(0).dispatch.at(0).name == "sequence");
}

TEST_CASE("orlib-wt turns to the name or the layout where the data is ambiguous", "[import]") {
    const std::string flat = "1 2 3 4 5 6 7 8 9 1 2 3";
    CHECK(imported("orlib-wt", "wt2.txt", flat).jobs.size() == 2);
    CHECK(imported("orlib-wt", "x.txt", "1 2 3 4\n50 60 70 80\n9 1 2 3").jobs.size() == 4);
    CHECK_THAT(refusal_of([&] { return imported("orlib-wt", "x.txt", flat); }), Contains("it may be 2 or 4"));
}

TEST_CASE("taillard reads a row for each machine, and any instance of a file", "[import]") {
    const Scenario scenario = imported("taillard", "t.txt",
                                       "# 2 instances\r\n1 1\r\n9\r\njobs, machines, seed and bounds :\r\n"
                                       " 3 2 77 20 18\r\nprocessing times :\r\n 1 2 3\r\n 4 5 6\r\n",
                                       2);
    REQUIRE(scenario.jobs.size() == 3);
    CHECK(scenario.jobs[1].steps.at(0).time == Distribution(2h));
    CHECK(scenario.jobs[1].steps.at(1).time == Distribution(5h));
    CHECK(scenario.objectives == std::vector{Objective::makespan});
    for (const Machine& machine : scenario.machines) CHECK(machine.dispatch.at(0).name == "sequence");
}

TEST_CASE("a bad benchmark file is refused with its cause", "[import]") {
    const auto row = GENERATE(table<std::string, std::string, std::string>({
        {"tailard", "1 1\n1", "did you mean 'taillard'?"},
        {"taillard", "", "holds no numbers"},
        {"taillard", "3 2\n1 2 3\n", ":1:1: this instance has 2 machines, but the file ends after 1"},
        {"taillard", "3 2\n1 2\n3 4\n5 6\n", ":2:1: this row has 2 times"},
        {"taillard", "2 1\n1 x2\n", ":2:3: 'x2' is not a whole number"},
        {"taillard", "2 1\n1 -2\n", ":2:3: -2 is negative"},
        {"taillard", "1 1\n999999999999\n", "above the largest time"},
        {"orlib-wt", "20 30\n1 9999999999999\n40 50", ":2:3: weight of job 'J2'"},
        {"orlib-wt", "20 30 1 2 40 50 21 31 33", "cut short"},
    }));
    CHECK_THAT(refusal_of([&] { return imported(std::get<0>(row), "wt2.txt", std::get<1>(row)); }),
               Contains(std::get<2>(row)));
}

TEST_CASE("prose between instances is passed over, even with numbers in it", "[import]") {
    const Scenario shop =
        imported("jsp", "all.txt",
                 "This file holds 2 instances.\n +++++\n instance x1\n Made-up 1x1 instance (Table 3)\n"
                 "1 1\n0 9 // the only job\n+++++\ninstance 2\n1x1 instance\n1 1\n0 7\n EOF\n",
                 2);
    CHECK(shop.jobs.at(0).steps.at(0).time == Distribution(7h));
}

TEST_CASE("all bad numbers of a benchmark file, or all its bad jobs, are reported together", "[import]") {
    CHECK_THAT(refusal_of([] { return imported("taillard", "t", "3 2\nNaN 2 3\n4 -5 6.5\n"); }),
               Contains(":2:1: 'NaN'") && Contains(":3:3: -5 is negative") && Contains(":3:6: '6.5'"));
    CHECK_THAT(refusal_of([] { return imported("jsp", "t", "3 1\n0 5 0\n0 5\n0\n"); }),
               Contains(":2:5: the line ends here") && Contains(":4:1: the line ends here"));
}

TEST_CASE("an instance that the file lacks is refused", "[import]") {
    const int instance = GENERATE(0, 2);
    CHECK_THAT(refusal_of([&] { return imported("taillard", "t", "1 1\n1", instance); }),
               Contains("this file holds 1"));
}

TEST_CASE("the generator builds the fab of the two-stage case", "[two-stage]") {
    Scenario generated = generate_two_stage({});
    const Scenario known = ScenarioFile::open(kTwoStageCase).read();
    generated.name = known.name;
    generated.jobs = known.jobs;
    CHECK(to_yaml(generated) == to_yaml(known));
}

TEST_CASE("due dates fill the paper's interval", "[two-stage]") {
    // H = 2.5 + 400 / 2 * 2 is below 2.5 + 400 / 6 * 8 = 535.83. With T = 0.9 the centre is 53.58.
    CHECK(due_range({.jobs = 400, .tightness = 0.9, .range = 0.5}) == std::pair<Time, Time>(50h, 58h));  // ± 4.47
    CHECK(due_range({.jobs = 400, .tightness = 1.1, .range = 0.5}) == std::pair<Time, Time>(-58h, -50h));
    CHECK(due_range({.jobs = 400, .tightness = 0.9, .range = 0}) == std::pair<Time, Time>(54h, 54h));
}

TEST_CASE("half of the jobs become ready within the horizon", "[two-stage]") {
    const std::vector<Job> jobs = generate_two_stage({.spread_ready = true}).jobs;
    // H = 2.5 + 60 / 6 * 8 = 82.5.
    CHECK(std::count_if(jobs.begin(), jobs.end(), [](const Job& job) { return job.ready == 0h; }) == 30);
    CHECK(std::all_of(jobs.begin(), jobs.end(), [](const Job& job) { return job.ready <= 82h; }));
}

TEST_CASE("the seed changes the jobs, and the policies do not", "[two-stage]") {
    const std::string jobs = jobs_text(generate_two_stage({}));
    CHECK(jobs_text(generate_two_stage({.policy = "full", .on_expiry = OnExpiry::scrap})) == jobs);
    CHECK(jobs_text(generate_two_stage({.seed = 2})) != jobs);
}

TEST_CASE("bad factors are refused", "[two-stage]") {
    CHECK_THAT(refusal_of([] { return generate_two_stage({.jobs = 0}); }), Contains("the number of jobs is 0"));
    CHECK_THAT(refusal_of([] { return generate_two_stage({.policy = "ful"}); }), Contains("did you mean 'full'?"));
}
