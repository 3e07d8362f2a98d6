#include <fmt/core.h>

#include "model/io/keys/scenario_keys.hpp"
#include "model/io/text/text_file.hpp"
#include "model/io/yaml/parser.hpp"
#include "model/validation/validate.hpp"
#include "tests/model/io/inputs.hpp"

using namespace lotflow;
using namespace lotflow::testing;
using namespace std::literals;
using Catch::Contains;
using Catch::StartsWith;

namespace {

const std::string kFab = R"(machines:
  oven: {recipes: {short: 2, long: 3}}
  etch.1: {}
routes:
  main:
    - {name: bake, machine: oven}
    - {machine: etch.1, time: 1, timer: &clock {limit: 2}}
  twin:
    - {machine: oven, recipe: long}
    - {machine: etch.1, time: 1, timer: *clock}
jobs:
  - {id: L1, route: main, recipes: {bake: long}, due: 9}
  - {id: L2, route: twin}
)";

/// A scenario whose one job has these steps.
std::string with_steps(std::string_view steps) {
    return fmt::format("machines: {{m: {{}}}}\njobs: [{{id: J, route: [{}]}}]\n", steps);
}

}  // namespace

TEST_CASE("every key is read, in the unit that the file names last", "[yaml]") {
    const Scenario scenario = read_yaml(R"(
format: 1
name: All keys
machines:
  oven:
    count: 2
    recipes: {short: 2, long: 3 h}
    batch: {max: 6, min: 2, compatible: true, policy: full, max_wait: 5}
    dispatch: edd
  inspect:
routes:
  main:
    - {name: bake, machine: oven}
    - machine: inspect
      time: 15
      family: quick
      timer: [{limit: 1}, {limit: 2, from: bake, starts: own_time, on_expiry: scrap, max_repeats: 0}]
jobs: [{id: L1, route: main, recipes: {bake: long}, ready: 4, due: -12, weight: 0.5, priority: -2}]
objectives: [makespan, scrapped]
optimizer: {algorithm: nsga2, population: 2, evaluations: 1e4}
time_unit: min
)");
    const Machine& oven = scenario.machines.at(0);
    CHECK(scenario.name == "All keys");
    CHECK(oven.count == 2);
    CHECK(oven.recipes.at(0).time.mean() == 2min);
    CHECK(oven.recipes.at(1).time.mean() == 3h);
    CHECK(std::tie(oven.batch.max, oven.batch.min, oven.batch.compatible) == std::tuple(6, 2, true));
    CHECK(oven.batch.policy.name == "full");
    CHECK(oven.batch.max_wait == 5min);
    CHECK(oven.dispatch.at(0).name == "edd");
    const Step& inspect = scenario.routes.at(0).steps.at(1);
    CHECK(inspect.family == "quick");
    const Timer& timer = inspect.timers.at(1);
    CHECK(std::tie(timer.limit, timer.from, timer.starts, timer.on_expiry, timer.max_repeats) ==
          std::tuple(2min, "bake", ClockStart::own_time, OnExpiry::scrap, 0));
    const Job& job = scenario.jobs.at(0);
    CHECK(std::tie(job.ready, job.due, job.weight, job.priority) == std::tuple(4min, -12min, 0.5, -2));
    CHECK(scenario.objectives == std::vector{Objective::makespan, Objective::scrapped});
    CHECK(scenario.optimizer.evaluations == 10'000);
}

TEST_CASE("dispatch takes a list of rules with parameters", "[yaml]") {
    YamlStore store;
    Diagnostics diagnostics;
    Reading reading{diagnostics};
    const TextFile file{{}, "machines: {m: {dispatch: [first, {second: {k: 2.5}}]}}\njobs: []"};
    const Scenario scenario =
        read_scenario_keys(parse_yaml(file, store, diagnostics), TableFiles(std::filesystem::path{}), reading);
    const std::vector<Choice>& rules = scenario.machines.at(0).dispatch;
    CHECK(rules.at(0).name == "first");
    CHECK(rules.at(1).name == "second");
    CHECK(rules.at(1).parameters.at(0).value == 2.5);
}

TEST_CASE("names stay as typed", "[yaml]") {
    const std::string name = GENERATE("010", "1.50", "no", "NULL", "null", "1e3", "Öfen 炉");
    const Scenario scenario = read_yaml(
        fmt::format("machines:\n  a:\n  {0}:\njobs: [{{id: {0}, route: [{{machine: {0}, time: 1}}]}}]", name));
    CHECK(scenario.machines.at(1).name == name);
    CHECK(scenario.jobs.at(0).id == name);
}

TEST_CASE("own keys win over merged ones, and earlier merges over later", "[yaml]") {
    const Scenario scenario = read_yaml(kFab + R"(  - &a {id: A, route: twin, weight: 2}
  - &b {id: B, route: twin, weight: 3, due: 7}
  - {<<: [*a, *b], id: C})");
    const Job& job = scenario.jobs.back();
    CHECK(std::tie(job.id, job.weight, job.due) == std::tuple("C", 2.0, 7h));
}

TEST_CASE("all faults of a file come together, from top to bottom, with no echoes", "[yaml]") {
    CHECK(errors_in(R"(machines:
  öven: {count: 0, recipes: {a: soon}}
jobs:
  - {id: A, route: [{machin: öven, recipe: a}], due: 1, due: 2}
  - {id: A, route: [{machine: öve, time: 1}]})") ==
          "s:2:10: count of machine 'öven' is 0; it must be from 1 to 1000000\n"
          "s:2:30: a: 'soon' is not a duration; write a number, or one with a unit (s, min, h, d) such as 90 min or "
          "1h 30m\n"
          "s:4:22: unknown step key 'machin'; did you mean 'machine'?\n"
          "s:4:57: duplicate key 'due', first given on line 4; keep one\n"
          "s:5:6: job id 'A' is defined twice, first on line 4; each needs a name of its own\n"
          "s:5:22: unknown machine 'öve'; did you mean 'öven'?");
}

TEST_CASE("a flood of errors is cut short", "[yaml]") {
    std::string yaml = kFab;
    for (int index = 0; index < 30; ++index) yaml += fmt::format("  - {{id: X{}, route: none}}\n", index);
    CHECK_THAT(errors_in(yaml), Catch::EndsWith("\ns: stopped after 20 errors"));
}

TEST_CASE("an anchor's fault is reported once, and many aliases of it end the reading", "[yaml]") {
    std::string yaml = kFab + "  - {id: X, route: &own [{machine: oven, time: soon}]}\n";
    for (int index = 0; index < 1000; ++index) {
        yaml += fmt::format("  - {{id: X{}, route: *own}}\n", index);
        if (index == 30) CHECK_THAT(errors_in(yaml), Contains("'soon'") && !Contains("\n"));
    }
    CHECK_THAT(errors_in(yaml), Catch::EndsWith("\ns: stopped after 1 error"));
}

TEST_CASE("bad YAML is refused with its place and cause", "[yaml]") {
    const auto [yaml, message] = GENERATE(table<std::string, std::string>({
        {"", "s: scenario: expected machines and jobs"},
        {"machines:\n\tm: {}\n", "s:2:1: a tab in the indentation"},
        {"machines:\n  m:\n  \tcount: 1\n", "s:3:3: a tab in the indentation"},
        {"name: \"open\n" + kFab, "s:1:7: a quote is never closed"},
        {"machines: {m: {}\njobs: []\n", "s:1:11: this '{' is not closed"},
        {kFab + "---\nname: more\n", "s:14:1: text after the end of the document"},
        {"```yaml\n" + kFab, "s:1:1: this is Markdown's fence"},
        {",", "s:1:1: text after the end of the document"},
        {"a: &a [*a]", "s:1:8: this alias stands inside its own anchor"},
        {std::string(1000, '[') + std::string(1000, ']'), "s:1:65: nested deeper than the limit of 64"},
        {std::string(1'000'000, '['), "s:1:64001: nested deeper than the limit of 64"},
        {R"(jobs: "C:\data")", "s:1:12: a backslash starts an escape"},
        {"format: 2\nnovelty: 1", "s:1:1: format 2 is newer"},
        {"machines: [m]\njobs: []", "s:1:1: machines: expected a map"},
        {kFab + "  - {route: twin}", "s:14:5: this job has no 'id'"},
        {kFab + "  - {id: X, route: twin, weight: 1,5}", "s:14:36: unknown job key '5'; a comma ends a value"},
        {kFab + "  - {id: X, route: twin, weight: .inf}", "s:14:26: weight: '.inf' is not a finite number"},
        {kFab + "  - {id: X, route: twin, ready: -1}", "s:14:26: ready: '-1' is negative"},
        {kFab + "  - {id: X, route: twin, due: 1e30}", "s:14:26: due: '1e30' is too large"},
        {kFab + "wip_cap: 1,234", "s:14:1: wip_cap: '1,234' is not a whole number"},
        {"machines: {m: {recipes: {a: 1,5}}}\njobs: [{id: a, route: [{machine: m, time: 1}]}]",
         "s:1:31: 5: expected a duration, but found nothing; a comma ends a value"},
        {kFab + "objectives: [makespam]", "s:14:14: objectives: unknown value 'makespam'; did you mean 'makespan'?"},
    }));
    CHECK_THAT(errors_in(yaml), StartsWith(message));
}

TEST_CASE("a study in place of a scenario is told in one message", "[yaml]") {
    const std::string errors = refusal_of([] { return read_yaml("scenario: a.yaml\nfactors: {wip_cap: [1, 2]}"); });
    CHECK_THAT(errors, Contains(":1:1: this is a study") && !Contains("\n"));
}

TEST_CASE("aliases that expand without measure are refused", "[yaml]") {
    std::string yaml = "a0: &a0 [x, x, x, x]\n";
    for (int level = 1; level < 20; ++level)
        yaml += fmt::format("a{0}: &a{0} [*a{1}, *a{1}, *a{1}]\n", level, level - 1);
    CHECK_THAT(errors_in(yaml), Contains("aliases expand to more than the limit"));
}

TEST_CASE("a setting changes one use of an anchor, and not the file", "[set]") {
    const ScenarioFile file = ScenarioFile::from_text(kFab);
    const std::vector<Setting> settings{{"routes.main.2.timer.limit", "90 min"}};
    const Scenario changed = file.read(settings);
    CHECK(changed.routes.at(0).steps.at(1).timers.at(0).limit == 90min);
    CHECK(changed.routes.at(1).steps.at(1).timers.at(0).limit == 2h);
    CHECK(file.read().routes.at(0).steps.at(1).timers.at(0).limit == 2h);
}

TEST_CASE("a path goes through ids, dotted names, stars and missing maps", "[set]") {
    const Scenario scenario =
        read_yaml(kFab, {"jobs.L2.weight=4", "jobs.L1.due=", "machines.etch.1.batch.max=3", "optimizer.population=8",
                         "routes.*.etch.1.timer.on_expiry=scrap", "machines.+spare={count: 2}"});
    CHECK(scenario.jobs.at(1).weight == 4);
    CHECK_FALSE(scenario.jobs.at(0).due);
    CHECK(scenario.machines.at(1).batch.max == 3);
    CHECK(scenario.optimizer.population == 8);
    for (const Route& route : scenario.routes) CHECK(route.steps.at(1).timers.at(0).on_expiry == OnExpiry::scrap);
    CHECK(scenario.machines.at(2).count == 2);
}

TEST_CASE("a bad setting is refused in its own name", "[set]") {
    const auto [setting, message] = GENERATE(table<std::string, std::string>({
        {"machines.ovn.count=2", "unknown machine 'ovn'; did you mean 'oven'?"},
        {"machines.oven.recipes.lnog=2", "unknown recipe 'lnog'; did you mean 'long'?"},
        {"machines.oven.cuont=2", "unknown machine key 'cuont'; did you mean 'count'?"},
        {"jobs.L1.due=x", "due: 'x' is not a duration"},
        {"jobs.L3.due=1", "unknown item 'L3'; expected one of L1, L2"},
        {"jobs.0.due=1", "there is no item 0; items count from 1"},
        {"jobs.L1.due.x=1", "'due' is the single value '9'"},
        {"jobs..due=1", "the path has an empty part"},
        {"objectives=[makespan", "this '[' is not closed"},
    }));
    CHECK_THAT(errors_in(kFab, {setting}), StartsWith("--set " + setting + ": " + message));
}

TEST_CASE("what the simulator relies on is checked", "[validate]") {
    const auto [setting, message] = GENERATE(table<std::string, std::string>({
        {"machines.oven.batch={min: 3, max: 2}", "must not be above max"},
        {"machines.oven.batch.max=0", "max of the batches of machine 'oven' is 0"},
        {"machines.oven.dispatch=fifi", "did you mean 'fifo'?"},
        {"machines.*.count=600000", "1200000 tools; the limit is 1000000"},
        {"routes.twin=[]", "route 'twin' has no steps"},
        {"routes.twin.1.time=1", "both a time and a recipe"},
        {"routes.twin.1.family=f", "a family but no time"},
        {"routes.twin.1.recipe=lng", "on machine 'oven', unknown recipe 'lng'; did you mean 'long'?"},
        {"routes.twin.2.time=", "machine 'etch.1' has no recipes"},
        {"routes.twin.1.timer.limit=1", "no earlier step"},
        {"routes.twin.2.timer.from=etch.1", "unknown earlier step 'etch.1'"},
        {"routes.twin.2.timer.max_repeats=-1", "max_repeats of the timer of step 'etch.1' is -1"},
        {"routes.*.2.time=2e8", "add up to more than the limit"},
        {"jobs=[]", "no jobs"},
        {"jobs.L1.route=mian", "unknown route 'mian'; did you mean 'main'?"},
        {"jobs.L1.route=[]", "job 'L1' has no route"},
        {"jobs.L1.recipes={}", "job 'L1' has no recipe for step 'bake'"},
        {"jobs.L1.recipes={bak: long}", "unknown step 'bak'; did you mean 'bake'?"},
        {"jobs.L1.recipes.bake=medium", "unknown recipe 'medium'; expected one of short, long"},
        {"jobs.L2.recipes.oven=short", "which has its own time or recipe"},
        {"jobs.L1.weight=-1", "weight of job 'L1' is -1"},
        {"objectives=[]", "no objectives"},
        {"objectives=[makespan, makespan]", "listed twice"},
        {"optimizer.population=1", "population of the optimizer is 1"},
        {"optimizer.evaluations=0", "evaluations of the optimizer is 0"},
    }));
    CHECK_THAT(errors_in(kFab, {setting}), Contains(message) && !Contains("\n"));
}

TEST_CASE("a route may repeat a step's name, and a timer may name the earlier one", "[validate]") {
    CHECK(errors_in(with_steps("{machine: m, time: 1}, {machine: m, time: 0, timer: {limit: 0, from: m}}")) ==
          "accepted");
}

TEST_CASE("a job's recipe must suit every step of that name", "[validate]") {
    CHECK_THAT(errors_in(kFab, {"machines.etch.1.recipes={short: 1}", "routes.main.2={name: bake, machine: etch.1}"}),
               Contains("on machine 'etch.1', unknown recipe 'long'"));
}

TEST_CASE("a scenario built in code is checked too", "[validate]") {
    Scenario scenario;
    scenario.machines = {{.name = "m"}, {.name = "m"}};
    scenario.jobs.push_back({.steps = {{.machine = "m", .time = -1h}}, .ready = kNever});
    Diagnostics diagnostics;
    validate(scenario, diagnostics);
    CHECK(refusal_of([&] { diagnostics.throw_errors(); }) ==
          "machine 'm' is defined twice; each needs a name of its own\n"
          "a job has no id; each needs one of its own\n"
          "ready of the job is too large; the limit is about 36,000 years\n"
          "time of step 'm' is negative; it must be 0 or more");
}

TEST_CASE("a scenario may have Markdown's fence around it", "[yaml]") {
    CHECK(read_yaml("```yaml\nmachines: {m: {}}\njobs: [{id: A, route: [{machine: m, time: 1}]}]\n```\n").jobs.size() ==
          1);
}

TEST_CASE("the reference describes every key", "[docs]") {
    const std::string reference = read_text(LOTFLOW_SOURCE_DIR "/docs/scenario.md").text +
                                  read_text(LOTFLOW_SOURCE_DIR "/docs/fab-features.md").text;
    for (const MapKeys& map : scenario_keys()) {
        for (const MapKeys::Key& key : map.keys) {
            CAPTURE(map.kind, key.name);
            CHECK(reference.find(fmt::format("\n| `{}` |", key.name)) != std::string::npos);
        }
    }
}

TEST_CASE("the reference opens with a valid example", "[docs]") {
    const std::string reference = read_text(LOTFLOW_SOURCE_DIR "/docs/scenario.md").text;
    const std::size_t start = reference.find("```yaml\n") + 8;
    CHECK(errors_in(reference.substr(start, reference.find("```", start) - start)) == "accepted");
}
