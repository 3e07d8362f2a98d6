// How the time and the memory of one simulation grow with its size.
#include <string>

#include "engine/random.hpp"
#include "model/io/importers/two_stage.hpp"
#include "model/simulation/simulator.hpp"
#include "tests/benchmarks/measure.hpp"

namespace lotflow::benchmarks {
namespace {

/// Each timed run follows an untimed one, so that neither size finds its data pushed out of the cache by the other.
Milliseconds time_a_run(Simulator& simulator) {
    simulator.run();
    return cpu_time_of([&] { benchmark::DoNotOptimize(simulator.run()); });
}

void report_growth(benchmark::State& state, const std::function<Scenario(int)>& scenario_of) {
    const auto size = static_cast<int>(state.range(0));
    report_memory_ratio(
        state, [&] { Simulator(Fab(scenario_of(10 * size))).run(); }, [&] { Simulator(Fab(scenario_of(size))).run(); });
    Simulator small{Fab(scenario_of(size))};
    Simulator large{Fab(scenario_of(10 * size))};
    report_ratio(state, {"large", [&] { return time_a_run(large); }},
                 Contender{"small", [&] { return time_a_run(small); }});
}

void ten_times_the_jobs(benchmark::State& state, bool spread_ready) {
    report_growth(state, [&](int jobs) { return generate_two_stage({.jobs = jobs, .spread_ready = spread_ready}); });
}
BENCHMARK_CAPTURE(ten_times_the_jobs, spread_ready, true)->Arg(10'000)->Apply(rounds<21>);
BENCHMARK_CAPTURE(ten_times_the_jobs, all_ready_at_0, false)->Arg(10'000)->Apply(rounds<21>);

/// Each machine has `tools` tools and a route of its own, on which `jobs` jobs wait from the start.
Scenario parallel_machines(int machines, int tools, int jobs) {
    Scenario scenario;
    for (int number = 0; number < machines; ++number) {
        const std::string name = "m" + std::to_string(number);
        scenario.machines.push_back({.name = name, .count = tools});
        scenario.routes.push_back(
            {.name = name, .steps = {{.machine = name, .time = Distribution::exponential(std::chrono::hours{1})}}});
        for (int job = 0; job < jobs; ++job)
            scenario.jobs.push_back({.id = std::to_string(scenario.jobs.size()), .route = name});
    }
    return scenario;
}

/// The work grows with the tools, since idle ones would cost nothing.
void ten_times_the_tools(benchmark::State& state, bool in_one_machine) {
    constexpr int kJobsForEachTool = 10;
    report_growth(state, [&](int tools) {
        return in_one_machine ? parallel_machines(1, tools, kJobsForEachTool * tools)
                              : parallel_machines(tools / 10, 10, kJobsForEachTool * 10);
    });
}
BENCHMARK_CAPTURE(ten_times_the_tools, in_one_machine, true)->Arg(100)->Arg(1000)->Apply(rounds<21>);
BENCHMARK_CAPTURE(ten_times_the_tools, in_machines_of_ten, false)->Arg(100)->Arg(1000)->Apply(rounds<21>);

/// All jobs wait for one tool from the start, with times and weights of their own. About half will be late.
Scenario one_queue(const char* rule, int jobs) {
    Scenario scenario;
    scenario.machines.push_back({.name = "m", .dispatch = {{.name = rule}}});
    RandomStream random(1);
    for (int job = 0; job < jobs; ++job) {
        scenario.jobs.push_back({.id = std::to_string(job),
                                 .steps = {{.machine = "m", .time = std::chrono::minutes{1 + random.below(100)}}},
                                 .due = std::chrono::minutes{random.below(40 * static_cast<std::uint64_t>(jobs))},
                                 .weight = static_cast<double>(1 + random.below(10))});
    }
    return scenario;
}

void ten_times_the_queue(benchmark::State& state, const char* rule) {
    report_growth(state, [&](int jobs) { return one_queue(rule, jobs); });
}
BENCHMARK_CAPTURE(ten_times_the_queue, fifo, "fifo")->Arg(1000)->Arg(10'000)->Apply(rounds<9>);
BENCHMARK_CAPTURE(ten_times_the_queue, edd, "edd")->Arg(1000)->Arg(10'000)->Apply(rounds<9>);
BENCHMARK_CAPTURE(ten_times_the_queue, critical_ratio, "critical_ratio")->Arg(1000)->Arg(10'000)->Apply(rounds<3>);
BENCHMARK_CAPTURE(ten_times_the_queue, atc, "atc")->Arg(1000)->Arg(10'000)->Apply(rounds<3>);
BENCHMARK_CAPTURE(ten_times_the_queue, timer_first, "timer_first")->Arg(1000)->Apply(rounds<3>);

}  // namespace
}  // namespace lotflow::benchmarks
