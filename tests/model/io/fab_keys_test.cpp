#include <fmt/core.h>

#include "model/io/scenario_writer.hpp"
#include "model/io/text/scalars.hpp"
#include "model/io/text/text_file.hpp"
#include "tests/model/io/inputs.hpp"

using namespace lotflow;
using namespace lotflow::testing;
using namespace std::literals;
using Catch::Contains;

namespace {

/// The example under a heading of docs/fab-features.md, after it has been written out and read again.
Scenario example(std::string_view heading) {
    const std::string page = read_text(LOTFLOW_SOURCE_DIR "/docs/fab-features.md").text;
    const std::size_t section = page.find(fmt::format("\n## {}", heading));
    REQUIRE(section != std::string::npos);
    const std::size_t start = page.find("```yaml\n", section) + 8;
    return read_yaml(to_yaml(read_yaml(page.substr(start, page.find("```", start) - start))));
}

constexpr std::string_view kSmallFab = R"(machines: {a: {}, b: {}}
routes: {r: [{name: s, machine: a, time: 1}, {name: t, machine: a, time: 1}]}
releases: [{route: r, every: 2}])";

}  // namespace

TEST_CASE("each distribution keeps its parameters", "[docs][fab keys]") {
    const Scenario scenario = example("Random times");
    const std::vector<Recipe>& recipes = scenario.machines.at(0).recipes;
    CHECK(recipes.at(0).time == Distribution::exponential(1h));
    CHECK(recipes.at(1).time == Distribution::uniform(50min, 70min));
    CHECK(recipes.at(2).time == Distribution::triangular(40min, 1h, 2h));
    CHECK(recipes.at(3).time == Distribution::normal(1h, 5min));
    CHECK(recipes.at(4).time == Distribution::lognormal(1h, 30min));
    CHECK(recipes.at(5).time == Distribution::gamma(1h, 30min));
    CHECK(scenario.jobs.at(0).steps.at(1).time == Distribution::exponential(2h));
}

TEST_CASE("streams, lots in process and the length of a run are read", "[docs][fab keys]") {
    const Scenario scenario = example("Release streams");
    CHECK(scenario.releases.at(0).due_after == 30h);
    CHECK_FALSE(scenario.releases.at(0).count);
    const Release& pilot = scenario.releases.at(1);
    CHECK(std::tie(pilot.product, pilot.every, pilot.first) == std::tuple("pilot", 168h, 24h));
    CHECK(std::tie(pilot.lots, pilot.count, pilot.wafers, pilot.priority) == std::tuple(2, 10, 12, 1));
    CHECK(std::tie(scenario.jobs.at(0).product, scenario.jobs.at(0).at_step) == std::tuple("logic", "via"));
    CHECK(scenario.wip_cap == 20);
    const SimulationSettings& run = scenario.simulation;
    CHECK(std::tie(run.until, run.warmup, run.replications) == std::tuple(365 * 24h, 30 * 24h, 10));
}

TEST_CASE("wafer times and batch limits are read", "[docs][fab keys]") {
    const Scenario wafers = example("Wafers");
    CHECK(std::tie(wafers.machines.at(0).load, wafers.machines.at(0).unload) == std::tuple(1min, 2min));
    CHECK(wafers.routes.at(0).steps.at(0).per == TimePer::wafer);
    CHECK(wafers.routes.at(0).steps.at(1).wafer_interval == 1min);
    CHECK(wafers.routes.at(0).steps.at(2).lot_interval == 12min);
    CHECK(wafers.jobs.at(0).wafers == 10);
    const Scenario batches = example("Batch limits");
    CHECK(batches.machines.at(0).batch.unit == BatchUnit::wafers);
    const Step& oxide = batches.routes.at(0).steps.at(0);
    CHECK(std::tie(oxide.per, oxide.batch.min, oxide.batch.max) == std::tuple(TimePer::batch, 75, 100));
}

TEST_CASE("minimum runs and a step's own setup are read", "[docs][fab keys]") {
    const Scenario scenario = example("Setups");
    const Setups setups = scenario.machines.at(0).setup.value_or(Setups{});
    CHECK(std::tie(setups.min_run.at(0).family, setups.min_run.at(0).lots) == std::tuple("boron", 7));
    CHECK(setups.tool_choice == ToolChoice::least_setup);
    CHECK(scenario.routes.at(0).steps.at(1).setup_time == 80min);
    CHECK(scenario.routes.at(0).steps.at(2).any_setup);
}

TEST_CASE("the ways through a route are read", "[docs][fab keys]") {
    const std::vector<Step> steps = example("Alternatives").routes.at(0).steps;
    CHECK(steps.at(1).sample == 0.56);
    const Rework rework = steps.at(1).rework.value_or(Rework{});
    CHECK(std::tie(rework.to, rework.chance) == std::tuple("gate", 0.02));
    CHECK(steps.at(2).same_tool_as == "gate");
    CHECK(steps.at(3).alternatives.at(1).machine == "slow");
    CHECK(steps.at(3).alternatives.at(1).time == Distribution(3h));
}

TEST_CASE("stops are read", "[docs][fab keys]") {
    const Machine etch = example("Breakdowns").machines.at(0);
    CHECK(etch.area == "Dry etch");
    CHECK(etch.breakdowns.value_or(Breakdowns{}).between == Distribution::exponential(168h));
    CHECK(etch.breakdowns.value_or(Breakdowns{}).repair == Distribution::exponential(4h));
    CHECK(etch.maintenance.at(0).every == 720h);
    CHECK(etch.maintenance.at(0).duration == Distribution::uniform(10h, 14h));
    CHECK(std::tie(etch.maintenance.at(1).every_wafers, etch.maintenance.at(1).first_wafers) == std::tuple(2000, 1500));
    const Shifts shifts = etch.shifts.value_or(Shifts{});
    CHECK(std::tie(shifts.work.at(0).from, shifts.work.at(0).to, shifts.pause) == std::tuple(6h, 22h, true));
}

TEST_CASE("transport is read", "[docs][fab keys]") {
    const Scenario scenario = example("Transport");
    CHECK(scenario.machines.at(1).location == "bay 1");
    CHECK(scenario.transport.default_time == Distribution(2min));
    const Transport::Leg& leg = scenario.transport.times.at(0);
    CHECK(std::tie(leg.from, leg.to, leg.time) == std::tuple("bay 1", "test", Distribution::uniform(5min, 10min)));
}

TEST_CASE("shifts that touch are one", "[fab keys]") {
    const Scenario scenario = read_yaml(kSmallFab, {"machines.a.shifts.work=[[6, 14], [14, 22]]"});
    const Shifts shifts = scenario.machines.at(0).shifts.value_or(Shifts{});
    REQUIRE(shifts.work.size() == 1);
    CHECK(shifts.work[0].to == 22h);
}

TEST_CASE("a percentage is the same number as its decimal", "[fab keys]") {
    CHECK(parse_share("0.7%") == 0.007);
    CHECK(parse_share("56 %") == 0.56);
}

TEST_CASE("times are written in natural units", "[fab keys]") {
    CHECK(text_with_unit(168h) == "7 d");
    CHECK(text_with_unit(90min) == "90 min");
    CHECK(text_with_unit(30h + 19min + 32s) == "1d 6h 19m 32s");
    for (const Time time : {Time{1}, Time{-90min}, Time{49h + 1us}, Time{25h + 1min}, kMaxTime}) {
        CHECK(parse_signed_duration(text_with_unit(time), TimeUnit::hours) == time);
    }
}

TEST_CASE("a table gives wafers, product and step", "[fab keys]") {
    const InputFolder folder;
    const auto table = folder.write("lots.csv", "id,route,Wafers,product,at_step\nL1,r,12,logic,t\n");
    const Job job = read_yaml(kSmallFab, {"jobs=" + table.string()}).jobs.at(0);
    CHECK(std::tie(job.wafers, job.product, job.at_step) == std::tuple(12, "logic", "t"));
}

TEST_CASE("the Mini-Fab releases 84 lots a week", "[fab keys]") {
    double lots = 0;
    for (const Release& stream : ScenarioFile::open(LOTFLOW_SOURCE_DIR "/scenarios/mini-fab.yaml").read().releases) {
        lots += in_microseconds(168h) / in_microseconds(stream.every.mean());
    }
    CHECK(lots == Approx(84));
}

TEST_CASE("one slip in a fab's keys gives one message that names its cause", "[fab keys]") {
    const auto [setting, cause] = GENERATE(table<std::string, std::string>({
        {"routes.r.s.time={exponental: 1}", "did you mean 'exponential'?"},
        {"routes.r.s.time={uniform: [2, 1]}", "low end above its high end"},
        {"routes.r.s.time={uniform: [1, 2, 3]}", "expected [LOW, HIGH]"},
        {"routes.r.s.time={triangular: [1, 3, 2]}", "out of order"},
        {"routes.r.s.time={normal: {mean: 1}}", "has no 'sd'"},
        {"routes.r.s.time={gamma: {mean: 0, sd: 1}}", "cannot vary"},
        {"routes.r.s.sample=56", "from 0% to 100%"},
        {"routes.r.s.rework={chance: 100%}", "no lot would get past"},
        {"routes.r.s.rework={chance: 1%, to: t}", "unknown earlier step 't'"},
        {"routes.r.s.setup_time=1", "its machine has no setups"},
        {"routes.r.s.batch={min: 3, max: 2}", "it must be from 1 to 2"},
        {"routes.r.s.alternatives=[{machine: b, time: 1}]", "belong in each of them"},
        {"routes.r.t={alternatives: [{machine: b, time: 1}, {machine: b, time: 2}]}", "two alternatives on machine"},
        {"routes.r.t={machine: b, time: 1, same_tool_as: s}", "must be on machine 'a' too"},
        {"routes.r.t={machine: b, time: 1, per: batch, wafer_interval: 1}", "the first wafer"},
        {"routes.r.t={machine: b, time: 1, lot_interval: 1, wafer_interval: 1}", "keep one"},
        {"machines.a.batch={unit: wafers, max: 24}", "has 25 wafers, but a batch at step 's' holds at most 24"},
        {"machines.a={dispatch: sequence, setup: {min_run: 2}}", "leaves it no choice"},
        {"machines.a={batch: {compatible: true}, setup: {min_run: 2}}", "mix families"},
        {"machines.a.setup={min_run: {x: 2}}", "there is no family 'x'"},
        {"machines.a.breakdowns={between: 0, repair: 1}", "must be longer than 0"},
        {"machines.a.breakdowns={between: soon, repair: 1}", "is not a duration"},
        {"machines.a.maintenance={every: 2, duration: 2}", "leaves no time to work"},
        {"machines.a.maintenance=[{every: 2, duration: 1}, {every: 4, duration: 2}]", "together leave no time"},
        {"machines.a.maintenance={duration: 1}", "exactly one of"},
        {"machines.a.maintenance={every_wafers: 9, first: 1, duration: 1}", "'first' goes with 'every'"},
        {"machines.a.shifts.work=[[22, 6]]", "night shift"},
        {"machines.a.shifts.work=[[6, 31]]", "ends after the period"},
        {"machines.a.shifts.work=[[6, 14], [13, 22]]", "overlap"},
        {"releases.r.every={exponential: 0}", "must be longer than 0"},
        {"releases.r.wafers=0", "it must be from 1"},
        {"releases=[]", "no jobs"},
        {"jobs=[{id: j, route: r, at_step: x}]", "unknown step 'x'"},
        {"wip_cap=0", "it must be from 1"},
        {"transport.times={a: {c: 1}}", "unknown location 'c'"},
        {"simulation={until: 0}", "must be longer than 0"},
        {"simulation={warmup: 5, until: 5}", "an 'until' that is later"},
    }));
    CAPTURE(setting);
    CHECK_THAT(errors_in(kSmallFab, {setting}), Contains(cause) && !Contains("\n"));
}
