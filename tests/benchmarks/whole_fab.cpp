// The speed and memory of a long run of the SMT2020 testbed, on one thread.
#include <filesystem>

#include "model/io/importers/import.hpp"
#include "model/io/scenario_file.hpp"
#include "model/io/scenario_writer.hpp"
#include "model/simulation/simulator.hpp"
#include "tests/benchmarks/measure.hpp"
#include "tests/benchmarks/yardstick.hpp"
#include "tests/support/shared_data.hpp"

namespace lotflow::benchmarks {
namespace {

constexpr std::string_view kHoldProgram = LOTFLOW_HOLD_PROGRAM;

/// Empty, with a label that says why, where the data is absent.
std::optional<Scenario> testbed(benchmark::State& state, const std::string& model, int years) {
    const auto folder = testing::shared_data("smt2020/SMT2020_" + model);
    if (!folder) {
        state.SetLabel("skipped: LOTFLOW_SHARED has no data/smt2020");
        while (state.KeepRunning()) {
        }
        return std::nullopt;
    }
    Scenario scenario = import_scenario("smt2020", *folder, std::nullopt);
    scenario.simulation.until = years * std::chrono::days{365};
    return scenario;
}

/// With statistics, as the command runs it.
std::uint64_t count_operations(const Fab& fab) {
    Statistics statistics;
    return Simulator(fab).run({}, {.statistics = &statistics}).operation_count;
}

void fab_year_beside_holds(benchmark::State& state, const char* model) {
    const auto scenario = testbed(state, model, 1);
    if (!scenario) return;
    const Fab fab(*scenario);
    const auto operations = static_cast<double>(count_operations(fab));
    state.counters["operations"] = operations;
    std::optional<Contender> holds;
    if (kHoldProgram.empty()) {
        state.SetLabel("no ratio: LOTFLOW_SHARED had no tools/hold.cpp when the build was configured");
    } else {
        holds = {"as_many_holds",
                 [&] { return Milliseconds(reported_figure(shell_quoted(kHoldProgram), "ns") * operations / 1e6); }};
    }
    report_ratio(state, {"lotflow", [&] { return cpu_time_of([&] { count_operations(fab); }); }}, holds);
}
BENCHMARK_CAPTURE(fab_year_beside_holds, HVLM, "HVLM")->Apply(rounds<3>);
BENCHMARK_CAPTURE(fab_year_beside_holds, LVHM, "LVHM")->Apply(rounds<3>);

void fab_loading(benchmark::State& state, const char* model) {
    const auto scenario = testbed(state, model, 1);
    if (!scenario) return;
    const std::string yaml = to_yaml(*scenario);
    while (state.KeepRunning()) benchmark::DoNotOptimize(Simulator(Fab(ScenarioFile::from_text(yaml).read())));
}
BENCHMARK_CAPTURE(fab_loading, HVLM, "HVLM")->Apply(rounds<3>);
BENCHMARK_CAPTURE(fab_loading, LVHM, "LVHM")->Apply(rounds<3>);

void fab_memory_over_ten_years(benchmark::State& state) {
    const auto scenario = testbed(state, "HVLM", 10);
    while (scenario && state.KeepRunning()) report_peak_memory(state, [&] { count_operations(Fab(*scenario)); });
}
BENCHMARK(fab_memory_over_ten_years)->Apply(rounds<1>);

}  // namespace
}  // namespace lotflow::benchmarks
