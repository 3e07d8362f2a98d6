// What a second thread gains. These are wall-clock times, and so need two idle cores.
#include "optimizer/experiments/replicate.hpp"
#include "optimizer/experiments/studies/runner.hpp"
#include "optimizer/experiments/studies/study_file.hpp"
#include "optimizer/run/optimize.hpp"
#include "tests/benchmarks/measure.hpp"

namespace lotflow::benchmarks {
namespace {

const std::filesystem::path kScenarios = LOTFLOW_SOURCE_DIR "/scenarios";

void report_speed_up(benchmark::State& state, const std::function<void(unsigned)>& work) {
    report_ratio(state, {"one_thread", [&] { return wall_time_of([&] { work(1); }); }},
                 Contender{"two_threads", [&] { return wall_time_of([&] { work(2); }); }});
}

void two_threads_on_a_study(benchmark::State& state) {
    Study study = read_study(read_text(kScenarios / "paper-study-quick.yaml"), kScenarios);
    study.runs = 1;
    const Design design(study);
    report_speed_up(state, [&](unsigned threads) { perform_runs(design, 0, threads, [](const RunResult&) {}); });
}
BENCHMARK(two_threads_on_a_study)->Apply(rounds<3>);

void two_threads_on_replications(benchmark::State& state) {
    const std::vector<Setting> settings{{"simulation", "{until: 3650 d, warmup: 100 d, replications: 60}"}};
    const Fab fab(ScenarioFile::open(kScenarios / "mini-fab.yaml").read(settings));
    report_speed_up(state,
                    [&](unsigned threads) { benchmark::DoNotOptimize(replicate(fab, {}, {.threads = threads})); });
}
BENCHMARK(two_threads_on_replications)->Apply(rounds<5>);

void two_threads_on_a_costly_search(benchmark::State& state, const char* algorithm) {
    Scenario scenario = generate_two_stage({.jobs = 5000, .spread_ready = true});
    scenario.optimizer.algorithm = algorithm;
    scenario.optimizer.evaluations = 4000;
    const Fab fab(std::move(scenario));
    report_speed_up(state, [&](unsigned threads) { benchmark::DoNotOptimize(optimize(fab, {.threads = threads})); });
}
BENCHMARK_CAPTURE(two_threads_on_a_costly_search, nsga2, "nsga2")->Apply(rounds<5>);
BENCHMARK_CAPTURE(two_threads_on_a_costly_search, local, "local")->Apply(rounds<5>);

}  // namespace
}  // namespace lotflow::benchmarks
