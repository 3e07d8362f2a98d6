// How close the default search comes to the best known values of public instances.
#include <algorithm>
#include <numeric>

#include <fmt/format.h>

#include "optimizer/execution/executor.hpp"
#include "optimizer/run/optimize.hpp"
#include "tests/benchmarks/measure.hpp"
#include "tests/optimizer/known_instances.hpp"

namespace lotflow::benchmarks {
namespace {

using testing::KnownInstance;

double best_found(const KnownInstance& instance, std::int64_t evaluations) {
    Scenario scenario = instance.import();
    scenario.optimizer.evaluations = evaluations;
    return optimize(Fab(std::move(scenario)), {.threads = 1}).front.front().objectives.front();
}

void report_gaps(benchmark::State& state, const std::vector<KnownInstance>& instances, std::int64_t evaluations) {
    std::size_t done = 0;
    int reached = 0;
    std::vector<double> percent_gaps;
    std::string misses;
    std::string impossible;
    const auto search = [&](std::size_t number) { return best_found(instances[number], evaluations); };
    Executor(0).map(instances.size(), search, [&](double found) {
        const KnownInstance& instance = instances[done++];
        const std::string result =
            fmt::format(" {}#{}={}/{}", instance.file.stem().string(), instance.number, found, instance.best_known);
        reached += found <= instance.best_known ? 1 : 0;
        if (found != instance.best_known) misses += result;
        if (found < instance.best_known && instance.is_proven) impossible += result;
        // A gap to 0 has no percentage; such an instance still counts as reached or not.
        if (instance.best_known > 0) percent_gaps.push_back(100 * (found / instance.best_known - 1));
    });
    state.counters["instances"] = static_cast<double>(instances.size());
    state.counters["reached"] = reached;
    state.counters["mean_gap_%"] =
        std::reduce(percent_gaps.begin(), percent_gaps.end()) / static_cast<double>(percent_gaps.size());
    state.counters["worst_gap_%"] = *std::max_element(percent_gaps.begin(), percent_gaps.end());
    state.SetLabel(misses);
    if (!impossible.empty()) state.SkipWithError(("better than a proven optimum:" + impossible).c_str());
}

void quality_gaps(benchmark::State& state, std::vector<KnownInstance> (*list)(const std::string&), const char* name,
                  std::int64_t evaluations) {
    const auto instances = list(name);
    if (instances.empty()) state.SetLabel("skipped: LOTFLOW_SHARED does not name a folder with these instances");
    while (state.KeepRunning()) {
        if (!instances.empty()) report_gaps(state, instances, evaluations);
    }
}
BENCHMARK_CAPTURE(quality_gaps, wt40, testing::tardiness_instances, "wt40", 200'000)->Apply(rounds<1>);
BENCHMARK_CAPTURE(quality_gaps, wt50, testing::tardiness_instances, "wt50", 200'000)->Apply(rounds<1>);
BENCHMARK_CAPTURE(quality_gaps, ta001_to_ta010, testing::flow_shops, "20x5", 1'000'000)->Apply(rounds<1>);
BENCHMARK_CAPTURE(quality_gaps, ft06, testing::job_shops, "ft06", 1'000'000)->Apply(rounds<1>);
BENCHMARK_CAPTURE(quality_gaps, la01_to_la40, testing::job_shops, "la", 1'000'000)->Apply(rounds<1>);
BENCHMARK_CAPTURE(quality_gaps, mk01_to_mk10, testing::flexible_job_shops, "Mk", 1'000'000)->Apply(rounds<1>);

}  // namespace
}  // namespace lotflow::benchmarks
