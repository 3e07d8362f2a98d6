#pragma once
#include <chrono>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <benchmark/benchmark.h>

namespace lotflow::benchmarks {

using Milliseconds = std::chrono::duration<double, std::milli>;

/// Of at least one value.
[[nodiscard]] double median(std::vector<double> values);

/// The CPU time that this process spends on `work`.
[[nodiscard]] Milliseconds cpu_time_of(const std::function<void()>& work);
[[nodiscard]] Milliseconds wall_time_of(const std::function<void()>& work);

/// One side of a comparison.
struct Contender {
    std::string name;
    /// Does the work once, and returns what it cost.
    std::function<Milliseconds()> run;
};

/// Runs the two in turn in each iteration, so that both meet the same load on the machine. Reports the median of
/// each as NAME_ms, and the median of subject / baseline as `ratio`. Without a baseline there is no ratio.
void report_ratio(benchmark::State& state, const Contender& subject, const std::optional<Contender>& baseline);

/// What `work` adds to the resident memory of the process at its peak, where Linux's /proc tells it.
[[nodiscard]] std::optional<double> added_megabytes_of(const std::function<void()>& work);
/// Reports that as added_MB.
void report_peak_memory(benchmark::State& state, const std::function<void()>& work);
/// Reports that of the large work as large_MB, and its ratio to that of the small one as memory_ratio.
void report_memory_ratio(benchmark::State& state, const std::function<void()>& large,
                         const std::function<void()>& small);

/// The settings of a benchmark that runs a fixed number of times: `->Apply(rounds<9>)`.
template <int Count>
void rounds(benchmark::internal::Benchmark* benchmark) {
    benchmark->Iterations(Count)->Unit(benchmark::kMillisecond);
}

}  // namespace lotflow::benchmarks
