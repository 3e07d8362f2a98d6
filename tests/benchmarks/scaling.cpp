// How the time of one simulation grows with its size.
#include "benchmarks/measure.hpp"
#include "lotflow/model/importers/two_stage.hpp"
#include "lotflow/model/simulation/simulator.hpp"

namespace lotflow::benchmarks {
namespace {

/// Each timed run follows an untimed one, so that neither size finds its data pushed out of the cache by the other.
Milliseconds time_a_run(Simulator& simulator) {
    simulator.run();
    return cpu_time_of([&] { benchmark::DoNotOptimize(simulator.run()); });
}

void simulate_ten_times_the_jobs(benchmark::State& state, bool spread_ready) {
    const Fab small_fab(generate_two_stage({.jobs = 10'000, .spread_ready = spread_ready}));
    const Fab large_fab(generate_two_stage({.jobs = 100'000, .spread_ready = spread_ready}));
    Simulator small(small_fab);
    Simulator large(large_fab);
    report_ratio(state, {"100000_jobs", [&] { return time_a_run(large); }},
                 Contender{"10000_jobs", [&] { return time_a_run(small); }});
}
BENCHMARK_CAPTURE(simulate_ten_times_the_jobs, spread_ready, true)->Apply(rounds<21>);
BENCHMARK_CAPTURE(simulate_ten_times_the_jobs, all_ready_at_0, false)->Apply(rounds<21>);

}  // namespace
}  // namespace lotflow::benchmarks
