// Runs that would never end, or end with a wrong sum.
#include <catch2/catch.hpp>

#include "tests/support/simulation.hpp"

namespace lotflow::test {
namespace {

using Catch::Matchers::Contains;

constexpr const char* kStreamOfLots = R"(machines: {press: {}}
routes: {main: [{machine: press, time: 1}]}
releases: [{product: bolts, route: main, every: 2}]
simulation: {until: 100}
)";

constexpr const char* kLoneJob = R"(machines: {press: {}}
jobs: [{id: a, route: [{machine: press, time: 1}]}]
)";

Outcome run_untraced(const char* yaml, const std::vector<Setting>& settings) {
    return Simulator(Fab(read_text(yaml, settings))).run({});
}

TEST_CASE("a queue that grows without bound ends the run, and names its machine", "[watchdog]") {
    const std::vector<Setting> overload{{"routes.main", "[{machine: press, time: 4}]"}};
    std::vector<Setting> for_long = overload;
    for_long.push_back({"simulation.until", "1e8"});
    CHECK_THROWS_WITH(run_untraced(kStreamOfLots, for_long), Contains("grow without bound") && Contains("'press'"));

    // A backlog that fits is a result: of the 50,000 lots released, 25,000 are done at the end.
    std::vector<Setting> for_a_while = overload;
    for_a_while.push_back({"simulation.until", "100000"});
    CHECK(run_untraced(kStreamOfLots, for_a_while).unfinished == 25'000);
}

TEST_CASE("a burst of lots is not taken for an overload", "[watchdog]") {
    const Outcome outcome = run_untraced(
        kStreamOfLots, {{"releases", "[{route: main, every: 50000, lots: 40000}]"}, {"simulation.until", "99999"}});
    CHECK(outcome.completed() == 80'000);
}

TEST_CASE("a flood of releases ends the run, and names its stream", "[watchdog]") {
    CHECK_THROWS_WITH(run_untraced(kStreamOfLots, {{"routes.main", "[{machine: press, time: 0}]"},
                                                   {"releases", "[{product: bolts, route: main, every: 0.000001 s}]"}}),
                      Contains("the clock hardly moves") && Contains("releases of 'bolts'"));
}

TEST_CASE("a flood of stops ends the run, and names its machine", "[watchdog]") {
    CHECK_THROWS_WITH(
        run_untraced(kLoneJob, {{"machines.press.breakdowns", "{between: 0.000001 s, repair: 0.000001 s}"}}),
        Contains("no work has started") && Contains("'press'"));
}

TEST_CASE("a clock that stands still ends the run", "[watchdog]") {
    // Nearly all draws of this distribution round to 0.
    CHECK_THROWS_WITH(
        run_untraced(kStreamOfLots, {{"routes.main", "[{machine: press, time: 0}]"},
                                     {"wip_cap", "1"},
                                     {"releases", "[{route: main, every: {gamma: {mean: 0.001, sd: 1000}}}]"}}),
        Contains("the clock stands still at 0 h"));
}

TEST_CASE("rework that hardly ever ends stops the run, and names its step", "[watchdog]") {
    const auto with_chance = [](const std::string& chance) {
        return run_untraced(
            kStreamOfLots,
            {{"routes.main", "[{name: polish, machine: press, time: 0.000001 s, rework: {chance: " + chance + "}}]"}});
    };
    CHECK_THROWS_WITH(with_chance("0.999998"), Contains("round in circles") && Contains("'polish'"));
    CHECK(with_chance("0.9999").completed() == 50);
}

TEST_CASE("times that add up beyond what can be held end the run", "[watchdog]") {
    // Each lot takes some 27,000 years, and the second ends after twice that.
    CHECK_THROWS_WITH(run_untraced(kStreamOfLots, {{"routes.main", "[{machine: press, time: 10000000 d}]"},
                                                   {"releases", "[{route: main, every: 1, count: 20}]"},
                                                   {"simulation", "{}"}}),
                      Contains("beyond the largest time"));
}

TEST_CASE("a simulator is as good as new after a run that was ended", "[watchdog]") {
    const Fab fab(
        read_text(kStreamOfLots, {{"routes.main", "[{machine: press, time: 4}]"}, {"simulation.until", "1e8"}}));
    Simulator simulator(fab);
    const auto failure = [&] {
        try {
            simulator.run({});
        } catch (const SimulationError& error) {
            return std::string(error.what());
        }
        return std::string();
    };
    const std::string first = failure();
    CHECK_FALSE(first.empty());
    CHECK(failure() == first);
}

}  // namespace
}  // namespace lotflow::test
