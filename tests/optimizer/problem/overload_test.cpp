// Only a proof or a simulation may rule a setting out.
#include "optimizer/problem/overload.hpp"

#include <catch2/catch.hpp>

#include "tests/optimizer/problem/fixtures.hpp"

namespace lotflow::test {
namespace {

struct Sizing {
    std::string what;
    std::string fab;
    int tools = 0;
};

const std::vector<Sizing> kSizings{
    {"a lot is finished after its shift", R"(machines: {m: {cost: 1, shifts: {work: [0 h, 8 h]}}}
routes: {r: [{machine: m, time: 10}]}
releases: [{route: r, every: 24}])",
     1},
    {"the same lot pauses with its shift", R"(machines: {m: {cost: 1, shifts: {work: [0 h, 8 h], pause: true}}}
routes: {r: [{machine: m, time: 10}]}
releases: [{route: r, every: 24}])",
     2},
    {"only one of two lots can begin in the shift", R"(machines: {m: {cost: 1, shifts: {work: [0 h, 8 h]}}}
routes: {r: [{machine: m, time: 10}]}
releases: [{route: r, every: 24, lots: 2}])",
     2},
    {"maintenance in the free weekend", R"(machines:
  m: {cost: 1, shifts: {period: 7 d, work: [0 d, 5 d], pause: true}, maintenance: {every: 7 d, first: 5 d, duration: 2 d}}
routes: {r: [{machine: m, time: 100}]}
releases: [{route: r, every: 7 d}])",
     1},
    {"maintenance in the working week", R"(machines:
  m: {cost: 1, shifts: {period: 7 d, work: [0 d, 5 d], pause: true}, maintenance: {every: 7 d, first: 0, duration: 2 d}}
routes: {r: [{machine: m, time: 100}]}
releases: [{route: r, every: 7 d}])",
     2},
    {"a short burst beside a light stream", R"(machines: {m: {cost: 1}}
routes: {r: [{machine: m, time: 2}]}
releases: [{route: r, every: 10}, {route: r, every: 1, first: 8390, count: 20}])",
     1},
    {"a slow backup", R"(machines: {m: {cost: 1}, backup: {}}
routes: {r: [{name: s, alternatives: [{machine: m, time: 9}, {machine: backup, time: 500}]}]}
releases: [{route: r, every: 10}])",
     1},
    {"a backup that is too slow to help", R"(machines: {m: {cost: 1}, backup: {}}
routes: {r: [{name: s, alternatives: [{machine: m, time: 12}, {machine: backup, time: 500}]}]}
releases: [{route: r, every: 10}])",
     2},
    {"stops that begin after the run", R"(machines:
  m: {cost: 1, breakdowns: {first: 800 d, between: 10, repair: 10}, maintenance: {first: 800 d, every: 10, duration: 5}}
routes: {r: [{machine: m, time: 8}]}
releases: [{route: r, every: 10}])",
     1},
    {"an overload beside a backlog that clears",
     R"(machines: {m: {cost: 1, maintenance: {every: 100, duration: 20}}, n: {}}
routes: {r: [{machine: m, time: 8.1}], old: [{machine: n, time: 1}]}
releases: [{route: r, every: 10}, {route: old, every: 0, count: 1, lots: 900}])",
     2},
    {"an overload of one in a hundred", R"(machines: {m: {cost: 1}}
routes: {r: [{machine: m, time: 20.2}]}
releases: [{route: r, every: 10}])",
     3},
};

TEST_CASE("a search buys the tools that are needed, and no more", "[overload]") {
    const Sizing sizing = GENERATE(from_range(kSizings));
    CAPTURE(sizing.what);
    const std::string yaml = sizing.fab + R"(
simulation: {until: 700 d}
objectives: [tool_cost]
optimizer: {decisions: {machines.m.count: {from: 1, to: 4}}})";
    const Optimization found = optimize_text(yaml);
    REQUIRE(found.is_feasible());
    CHECK(found.front.at(0).objectives == Values{static_cast<double>(sizing.tools)});

    const auto is_overloaded_with = [&](int tools) {
        const std::vector<Setting> count{{"machines.m.count", std::to_string(tools)}};
        const Fab fab(ScenarioFile::from_text(yaml).read(count));
        const std::vector<bool> overloaded = find_overloads(fab, expected_load(fab));
        return std::ranges::count(overloaded, true) > 0;
    };
    CHECK_FALSE(is_overloaded_with(sizing.tools));
    if (sizing.tools > 1) CHECK(is_overloaded_with(sizing.tools - 1));
}

TEST_CASE("a stream that ends is an overload only if its lots pile up all through the run", "[overload]") {
    const auto is_overloaded_by = [](const std::string& count) {
        const Fab fab(ScenarioFile::from_text("machines: {m: {}}\nroutes: {r: [{machine: m, time: 2}]}\n"
                                              "simulation: {until: 2400}\nreleases: [{route: r, every: 1, " +
                                              count + "}]")
                          .read());
        return find_overloads(fab, expected_load(fab)) == std::vector{true};
    };
    CHECK(is_overloaded_by("count: 2390"));
    CHECK_FALSE(is_overloaded_by("count: 100"));
}

}  // namespace
}  // namespace lotflow::test
