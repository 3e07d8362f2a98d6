// What must and must not end a search.
#include <atomic>

#include <catch2/catch.hpp>

#include "optimizer/run/optimize.hpp"
#include "tests/support/simulation.hpp"

namespace lotflow::test {
namespace {

Fab paper_case_with(const std::string& algorithm) {
    const std::vector<Setting> settings{{"optimizer.algorithm", algorithm}};
    return Fab(ScenarioFile::open(LOTFLOW_SOURCE_DIR "/tests/cases/two-stage-60.yaml").read(settings));
}

TEST_CASE("a search stops within a step, with the same front on any number of threads", "[stopping]") {
    const Fab fab = paper_case_with(GENERATE(from_range(algorithm_names())));
    const std::uint64_t limit = GENERATE(0U, 7U, 333U);
    CAPTURE(fab.scenario().optimizer.algorithm, limit);
    const auto search_on = [&](unsigned threads) {
        std::atomic<std::uint64_t> allowed = 0;
        const auto should_stop = [&](std::uint64_t evaluations) {
            if (evaluations < limit) ++allowed;
            return evaluations >= limit;
        };
        const Optimization found = optimize(fab, {.threads = threads, .should_stop = should_stop});
        CHECK(allowed <= limit);
        CHECK(found.evaluations <= std::max<std::uint64_t>(limit, 1));
        REQUIRE_FALSE(found.front.empty());
        const Solution& first = found.front.front();
        CHECK(Simulator(fab).run(plan_of(first))[fab.scenario().objectives[0]] == first.objectives[0]);
        return std::pair(found.evaluations, first.sequence);
    };
    CHECK(search_on(1) == search_on(3));
}

TEST_CASE("a candidate whose run cannot end only loses", "[stopping]") {
    // Two setups take longer than time can hold.
    const Fab fab(read_text(R"(machines: {m: {dispatch: sequence, setup: {default: 7000000 d}}}
routes: {p: [{machine: m, time: 1, family: p}], q: [{machine: m, time: 1, family: q}]}
jobs: [{id: A, route: p}, {id: B, route: p}, {id: C, route: q, due: 1}, {id: D, route: q, due: 2}]
objectives: [tardy_jobs]
optimizer: {population: 6, evaluations: 200})",
                            {{"optimizer.algorithm", GENERATE(from_range(algorithm_names()))},
                             {"optimizer.keys", GENERATE(as<std::string>{}, "sequence", "operations")}}));
    CHECK_THROWS_AS(Simulator(fab).run({.sequence = std::vector<std::uint32_t>{0, 2, 1, 3}}), SimulationError);
    const Optimization found = optimize(fab, {.threads = 1});
    CHECK(found.is_feasible());
    CHECK(found.front.at(0).objectives == std::vector{0.0});
}

}  // namespace
}  // namespace lotflow::test
