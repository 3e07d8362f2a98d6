// The speed and memory of the published search, on one thread.
#include "model/io/importers/two_stage.hpp"
#include "model/io/scenario_file.hpp"
#include "optimizer/algorithms/nsga2.hpp"
#include "optimizer/pareto/bucket_sorter.hpp"
#include "optimizer/problem/sequencing_problem.hpp"
#include "optimizer/run/optimize.hpp"
#include "tests/benchmarks/floor.hpp"
#include "tests/benchmarks/measure.hpp"
#include "tests/benchmarks/pagmo_search.hpp"
#include "tests/optimizer/function_box.hpp"

namespace lotflow::benchmarks {
namespace {

Scenario sixty_jobs() { return ScenarioFile::open(LOTFLOW_SOURCE_DIR "/tests/cases/two-stage-60.yaml").read(); }

Scenario twice_the_jobs() { return generate_two_stage({.jobs = 120, .spread_ready = true, .range = 2.5}); }

void run_published_search(Scenario scenario) {
    scenario.optimizer = {.algorithm = "nsga2", .population = 100, .evaluations = 40'000};
    benchmark::DoNotOptimize(optimize(Fab(std::move(scenario)), {.seed = 1, .threads = 1}));
}

void search_beside_floor(benchmark::State& state, Scenario (*make_scenario)()) {
    const Scenario scenario = make_scenario();
    const auto floor = floor_on(scenario);
    if (!floor) state.SetLabel("no ratio: LOTFLOW_SHARED had no tools/floor.cpp when the build was configured");
    report_ratio(state, {"lotflow", [&] { return cpu_time_of([&] { run_published_search(scenario); }); }}, floor);
}
BENCHMARK_CAPTURE(search_beside_floor, 60_jobs, sixty_jobs)->Apply(rounds<9>);
BENCHMARK_CAPTURE(search_beside_floor, 120_jobs, twice_the_jobs)->Apply(rounds<9>);

void pagmo_beside_search(benchmark::State& state, Scenario (*make_scenario)()) {
    const Scenario scenario = make_scenario();
    const auto run_pagmo = [&] { run_pagmo_nsga2(SequencingProblem(Fab(scenario), 1), 100, 40'000); };
    report_ratio(state, {"pagmo", [&] { return cpu_time_of(run_pagmo); }},
                 Contender{"lotflow", [&] { return cpu_time_of([&] { run_published_search(scenario); }); }});
}
BENCHMARK_CAPTURE(pagmo_beside_search, 60_jobs, sixty_jobs)->Apply(rounds<9>);
BENCHMARK_CAPTURE(pagmo_beside_search, 120_jobs, twice_the_jobs)->Apply(rounds<9>);

void search_memory(benchmark::State& state, Scenario (*make_scenario)()) {
    while (state.KeepRunning()) report_peak_memory(state, [&] { run_published_search(make_scenario()); });
}
BENCHMARK_CAPTURE(search_memory, 60_jobs, sixty_jobs)->Apply(rounds<1>);
BENCHMARK_CAPTURE(search_memory, 120_jobs, twice_the_jobs)->Apply(rounds<1>);

/// Breeding, sorting 60 keys and survival, with three objectives that cost next to nothing.
Milliseconds search_without_simulator() {
    const testing::FunctionBox box(60, 3, [sorter = BucketSorter()](auto keys, auto objectives) mutable {
        const auto order = sorter.order_of_keys(keys);
        objectives[0] = keys[0] + keys[1] + keys[order[0]];
        objectives[1] = keys[2] + keys[3] - keys[0];
        objectives[2] = keys[4] - keys[1] - keys[2];
        return 0.0;
    });
    Workers workers(box, 1);
    return cpu_time_of([&] { Nsga2(workers, {.population = 100, .evaluations = 40'000}).finish(); });
}

void search_alone(benchmark::State& state) {
    report_ratio(state, {"search", [] { return search_without_simulator(); }}, std::nullopt);
}
BENCHMARK(search_alone)->Apply(rounds<9>);

/// The generations stay the same, so the larger search also makes ten times the evaluations.
void ten_times_the_population(benchmark::State& state) {
    Scenario scenario = sixty_jobs();
    const auto search_with = [&](int factor) {
        const std::int64_t population = factor * state.range(0);
        scenario.optimizer = {.algorithm = "nsga2", .population = population, .evaluations = 100 * population};
        benchmark::DoNotOptimize(optimize(Fab(scenario), {.threads = 1}));
    };
    const auto large = [&] { search_with(10); };
    const auto small = [&] { search_with(1); };
    report_memory_ratio(state, large, small);
    report_ratio(state, {"large", [&] { return cpu_time_of(large); }},
                 Contender{"small", [&] { return cpu_time_of(small); }});
}
BENCHMARK(ten_times_the_population)->Arg(100)->Arg(1000)->Apply(rounds<3>);

}  // namespace
}  // namespace lotflow::benchmarks
