#include "tests/benchmarks/measure.hpp"

#include <algorithm>
#include <ctime>
#include <fstream>
#include <vector>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace lotflow::benchmarks {
namespace {

bool reset_peak_memory() {
#ifdef __GLIBC__
    // What earlier benchmarks have freed would otherwise still count.
    malloc_trim(0);
#endif
    constexpr int kResetPeak = 5;
    std::ofstream control("/proc/self/clear_refs");
    return static_cast<bool>(control << kResetPeak << std::flush);
}

std::optional<double> peak_megabytes_of(const std::function<void()>& work) {
    if (!reset_peak_memory()) return std::nullopt;
    work();
    std::ifstream status("/proc/self/status");
    for (std::string word; status >> word;) {
        double kibibytes = 0;
        if (word == "VmHWM:" && status >> kibibytes) return kibibytes * 1024 / 1e6;
    }
    return std::nullopt;
}

}  // namespace

double median(std::vector<double> values) {
    std::sort(values.begin(), values.end());
    return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

Milliseconds cpu_time_of(const std::function<void()>& work) {
    const std::clock_t start = std::clock();
    work();
    return std::chrono::duration<double>(static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
}

Milliseconds wall_time_of(const std::function<void()>& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::steady_clock::now() - start;
}

void report_ratio(benchmark::State& state, const Contender& subject, const std::optional<Contender>& baseline) {
    std::vector<double> subject_times;
    std::vector<double> baseline_times;
    std::vector<double> ratios;
    while (state.KeepRunning()) {
        subject_times.push_back(subject.run().count());
        if (!baseline) continue;
        baseline_times.push_back(baseline->run().count());
        ratios.push_back(subject_times.back() / baseline_times.back());
    }
    state.counters[subject.name + "_ms"] = median(subject_times);
    if (!baseline) return;
    state.counters[baseline->name + "_ms"] = median(baseline_times);
    state.counters["ratio"] = median(ratios);
}

std::optional<double> added_megabytes_of(const std::function<void()>& work) {
    const std::optional<double> idle = peak_megabytes_of([] {});
    const std::optional<double> busy = peak_megabytes_of(work);
    return idle && busy ? std::optional(*busy - *idle) : std::nullopt;
}

void report_peak_memory(benchmark::State& state, const std::function<void()>& work) {
    if (const auto added = added_megabytes_of(work)) {
        state.counters["added_MB"] = *added;
    } else {
        state.SetLabel("skipped: this system does not report peak memory");
    }
}

void report_memory_ratio(benchmark::State& state, const std::function<void()>& large,
                         const std::function<void()>& small) {
    // The first call also brings in the code, which would count against the small work.
    if (!added_megabytes_of(small)) return state.SetLabel("no memory ratio: this system does not report peak memory");
    const double small_megabytes = added_megabytes_of(small).value();
    const double large_megabytes = added_megabytes_of(large).value();
    state.counters["large_MB"] = large_megabytes;
    if (small_megabytes > 0) state.counters["memory_ratio"] = large_megabytes / small_megabytes;
}

}  // namespace lotflow::benchmarks
