// How close the default settings come to the best known values of public instances.
#include <algorithm>

#include "benchmarks/measure.hpp"
#include "lotflow/optimizer/scheduling/optimize.hpp"
#include "optimizer/known_instances.hpp"

namespace lotflow::benchmarks {
namespace {

using testing::KnownInstance;

void report_gaps(benchmark::State& state, const std::vector<KnownInstance>& instances) {
    double found_total = 0;
    double best_total = 0;
    int reached = 0;
    int beaten = 0;
    std::vector<double> percent_gaps;
    for (const KnownInstance& instance : instances) {
        const double found = optimize(Fab(instance.import())).front.front().objectives.front();
        found_total += found;
        best_total += instance.best_known;
        reached += found == instance.best_known ? 1 : 0;
        beaten += found < instance.best_known ? 1 : 0;
        // A gap to 0 has no percentage; such instances still count in the total.
        if (instance.best_known > 0) percent_gaps.push_back(100 * (found / instance.best_known - 1));
    }
    state.counters["instances"] = static_cast<double>(instances.size());
    state.counters["reached"] = reached;
    state.counters["beaten"] = beaten;
    state.counters["total_gap_%"] = 100 * (found_total / best_total - 1);
    state.counters["median_gap_%"] = median(percent_gaps);
    state.counters["worst_gap_%"] = *std::max_element(percent_gaps.begin(), percent_gaps.end());
}

void gaps(benchmark::State& state, std::vector<KnownInstance> (*list_instances)()) {
    const auto instances = list_instances();
    if (instances.empty()) state.SetLabel("skipped: LOTFLOW_SHARED does not name a folder with these instances");
    while (state.KeepRunning()) {
        if (!instances.empty()) report_gaps(state, instances);
    }
}
BENCHMARK_CAPTURE(gaps, wt40, testing::wt40_instances)->Apply(rounds<1>);
BENCHMARK_CAPTURE(gaps, ta001_to_ta010, testing::taillard_20_by_5_instances)->Apply(rounds<1>);

}  // namespace
}  // namespace lotflow::benchmarks
