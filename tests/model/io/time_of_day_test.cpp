#include "tests/model/io/lot_list.hpp"
#include "tests/support/simulation.hpp"

namespace lotflow::testing {
namespace {

using namespace std::chrono_literals;

constexpr const char* kFromSix = R"(start: 2026-03-02 06:00
machines: {m: {maintenance: {every: 1 d, duration: 2}, breakdowns: {between: 999, repair: 1}}}
routes: {r: [{machine: m, time: 1}]}
jobs: [{id: J, route: r}]
releases: [{route: r, every: 999, count: 1}])";

TEST_CASE("every key that means an instant takes a time of day and a date", "[time-of-day]") {
    const std::string text = GENERATE("'20:00'", "'20:00:00'", "'8:00 PM'", "2026-03-02 20:00", "14 h");
    const std::string unit = GENERATE("h", "min");
    const auto with = [&](const std::string& key) {
        return read_yaml(kFromSix, {"time_unit=" + unit, key + '=' + text});
    };
    CAPTURE(text, unit);
    CHECK(with("jobs.J.ready").jobs[0].ready == 14h);
    CHECK(with("jobs.J.due").jobs[0].due == 14h);
    CHECK(with("simulation.until").simulation.until == 14h);
    CHECK(with("releases.1.first").releases[0].first == Distribution(14h));
    CHECK(with("machines.m.maintenance.first").machines[0].maintenance[0].first == 14h);
    CHECK(with("machines.m.breakdowns.first").machines[0].breakdowns.value_or(Breakdowns{}).first == Distribution(14h));
}

TEST_CASE("a time of day is the first at or after the start", "[time-of-day]") {
    CHECK(read_yaml(kFromSix, {"jobs.J.due='02:00'"}).jobs[0].due == 20h);
    CHECK(read_yaml(kFromSix, {"jobs.J.ready='06:00'"}).jobs[0].ready == 0h);
    CHECK(read_yaml(kFromSix, {"simulation.until='06:00'"}).simulation.until == 24h);
    CHECK(LotList("id,route,due\nA,main,07:00\nB,main,14:30\n").summary() == "A@60*1 B@510*1");
}

TEST_CASE("a column with more than 24 hours holds durations", "[time-of-day]") {
    CHECK(LotList("id,route,due\nA,main,07:00:00\nB,main,36:00:00\n").summary() == "A@420*1 B@2160*1");
}

TEST_CASE("maintenance at a time of day stops every tool then", "[time-of-day]") {
    const std::string count = GENERATE("1", "3");
    const std::string first = GENERATE("'20:00'", "2026-03-02 20:00", "2026-02-01 20:00");
    const test::Simulated run(read_yaml(
        kFromSix, {"machines.m.count=" + count, "machines.m.maintenance.first=" + first, "jobs.J.ready='20:30'"}));
    CHECK(run[Objective::makespan] == 17);
}

TEST_CASE("a shift's ends are times of day in any time unit", "[time-of-day]") {
    const auto makespan = [](const std::string& work) {
        return test::simulate_text(
            "time_unit: min\nmachines: {m: {shifts: {work: " + work +
            "}}}\njobs: [{id: J, ready: 300, route: [{machine: m, time: 30}]}]")[Objective::makespan];
    };
    CHECK(makespan(R"([["06:00", "14:00"]])") == 390);
    CHECK(makespan(R"(["06:00:00", "24:00"])") == 390);
    CHECK(makespan(R"(["22:00", "06:00"])") == 330);
    CHECK(makespan(R"(["22:00", "04:00"])") == 1350);
}

}  // namespace
}  // namespace lotflow::testing
