// What a search of rules and batch settings gains on the SMT2020 testbed.
#include <filesystem>
#include <string>
#include <vector>

#include <fmt/core.h>

#include "model/io/importers/import.hpp"
#include "model/io/scenario_writer.hpp"
#include "model/simulation/simulator.hpp"
#include "optimizer/execution/executor.hpp"
#include "optimizer/run/optimize.hpp"
#include "tests/benchmarks/measure.hpp"
#include "tests/support/shared_data.hpp"

namespace lotflow::benchmarks {
namespace {

constexpr const char* kDecisions = R"({
  machines.*.dispatch: [
    [hot_first, least_setup, critical_ratio],
    [hot_first, least_setup, timer_first, critical_ratio],
    [hot_first, timer_first, least_setup, critical_ratio],
    [hot_first, least_setup, {timer_first: {give_up_hours: 0.1}}, timer_first, critical_ratio],
    [hot_first, least_setup, {timer_first: {give_up_hours: 0.1}}, critical_ratio],
    [hot_first, least_setup, {timer_first: {within_hours: 6}}, critical_ratio]],
  machines.*.batch.max_wait: [null, 4 h, 16 h]})";

constexpr double kAllowedCycleTime = 1.02;
constexpr std::uint64_t kFreshSeed = 2;
constexpr std::size_t kFreshRuns = 4;

/// The settings with the fewest violations among those that keep the cycle time, in one run each.
Optimization search(const ScenarioFile& file) {
    std::vector<Setting> settings{{"simulation", "{until: 400 d, warmup: 100 d}"}};
    const double imported = Simulator(Fab(file.read(settings))).run()[Objective::mean_cycle_time];
    settings.insert(settings.end(),
                    {{"objectives", "timer_violation_share"},
                     {"optimizer.decisions", kDecisions},
                     {"optimizer.constraints.mean_cycle_time.at_most", fmt::format("{}", kAllowedCycleTime * imported)},
                     {"optimizer.fresh_replications", "0"}});
    return optimize(file, settings);
}

std::vector<Outcome> long_runs(const ScenarioFile& file, std::vector<Setting> settings) {
    settings.push_back({"simulation", "{until: 730 d, warmup: 180 d}"});
    const Fab fab(file.read(settings));
    std::vector<Outcome> outcomes;
    Executor(0).map(
        kFreshRuns, [&](std::size_t run) { return Simulator(fab).run({}, {.seed = kFreshSeed, .replication = run}); },
        [&](const Outcome& outcome) { outcomes.push_back(outcome); });
    return outcomes;
}

void report_change(benchmark::State& state, Objective objective, const std::vector<Outcome>& imported,
                   const std::vector<Outcome>& found) {
    double before = 0;
    std::vector<double> changes;
    for (std::size_t run = 0; run < kFreshRuns; ++run) {
        before += imported[run][objective] / kFreshRuns;
        changes.push_back(found[run][objective] - imported[run][objective]);
    }
    const Estimate change = estimate_of(changes);
    const std::string name(name_of(objective));
    state.counters[name + "_imported"] = before;
    state.counters[name + "_found"] = before + change.mean;
    state.counters[name + "_change_%"] = 100 * change.mean / before;
    state.counters[name + "_change_ci95_%"] = 100 * change.ci95 / before;
}

void report_search(benchmark::State& state, const std::filesystem::path& folder) {
    const auto file = ScenarioFile::from_text(to_yaml(import_scenario("smt2020", folder, std::nullopt)));
    const Optimization result = search(file);
    const std::vector<Setting>& settings = result.front.front().settings;
    std::string label;
    for (const Setting& setting : settings) label += fmt::format("{}={} ", setting.path, setting.value);
    state.SetLabel(label);
    state.counters["evaluations"] = static_cast<double>(result.evaluations);
    const std::vector<Outcome> imported = long_runs(file, {});
    const std::vector<Outcome> found = long_runs(file, settings);
    for (const Objective objective : {Objective::timer_violation_share, Objective::timer_violation,
                                      Objective::mean_cycle_time, Objective::time_per_lot}) {
        report_change(state, objective, imported, found);
    }
}

void quality_fab(benchmark::State& state) {
    const auto folder = testing::shared_data("smt2020/SMT2020_LVHM");
    if (!folder) state.SetLabel("skipped: LOTFLOW_SHARED has no data/smt2020");
    while (state.KeepRunning()) {
        if (folder) report_search(state, *folder);
    }
}
BENCHMARK(quality_fab)->Apply(rounds<1>);

}  // namespace
}  // namespace lotflow::benchmarks
