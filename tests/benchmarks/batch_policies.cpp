// How well the batch policies and the look-ahead rules do on random instances. docs/rules.md has the tables.
#include <algorithm>

#include <fmt/format.h>

#include "engine/estimate.hpp"
#include "model/io/importers/two_stage.hpp"
#include "model/io/scenario_file.hpp"
#include "model/simulation/simulator.hpp"
#include "tests/benchmarks/measure.hpp"

namespace lotflow::benchmarks {
namespace {

constexpr std::uint64_t kInstances = 30;
using Sample = std::vector<double>;

void report(benchmark::State& state, const std::string& name, const Sample& sample) {
    const Estimate estimate = estimate_of(sample);
    state.counters[name] = estimate.mean;
    state.counters[name + "_ci95"] = estimate.ci95;
}

/// Both samples come from the same instances.
void report_difference(benchmark::State& state, const std::string& name, Sample sample, const Sample& baseline) {
    for (std::size_t i = 0; i < sample.size(); ++i) sample[i] -= baseline[i];
    report(state, name, sample);
}

/// A layout with listed jobs: Poisson ready times, each on one of its routes by chance.
Scenario with_poisson_jobs(const std::string& layout, int count, double mean_gap_hours, std::uint64_t seed) {
    Scenario scenario = ScenarioFile::from_text(layout + "\njobs: [{id: stand-in, route: a}]").read();
    scenario.jobs.clear();
    const auto gap = Distribution::exponential(nearest_time(mean_gap_hours * in_microseconds(std::chrono::hours{1})));
    RandomStream stream(seed);
    Time ready{};
    for (int i = 0; i < count; ++i) {
        ready += gap.draw(stream);
        const std::string& route = scenario.routes[stream.below(scenario.routes.size())].name;
        scenario.jobs.push_back({.id = std::to_string(i), .route = route, .ready = ready});
    }
    return scenario;
}

constexpr int kOvenSize = 5;
constexpr double kOvenHours = 25;

/// The mean wait at one oven in each instance, without the first and the last 5% of the jobs.
Sample oven_waits(double load, const std::string& policy, int min = 1) {
    constexpr int kJobs = 20'000;
    constexpr int kMargin = kJobs / 20;
    const std::string layout = fmt::format(
        "machines: {{oven: {{batch: {{max: {}, min: {}, policy: {}}}}}}}\nroutes: {{a: [{{machine: oven, time: {}}}]}}",
        kOvenSize, min, policy, kOvenHours);
    Sample waits;
    Trace trace;
    for (std::uint64_t seed = 1; seed <= kInstances; ++seed) {
        const Fab fab(with_poisson_jobs(layout, kJobs, kOvenHours / (kOvenSize * load), seed));
        Simulator(fab).run({}, {.trace = &trace});
        Time total{};
        for (const Trace::Operation& operation : trace.operations) {
            const bool counts = operation.job >= kMargin && operation.job < kJobs - kMargin;
            if (counts) total += operation.start - operation.arrival;
        }
        waits.push_back(in_units(total, TimeUnit::hours) / (kJobs - 2 * kMargin));
    }
    return waits;
}

void quality_poisson_oven(benchmark::State& state) {
    const double load = static_cast<double>(state.range(0)) / 100;
    while (state.KeepRunning()) {
        report(state, "greedy", oven_waits(load, "greedy"));
        std::vector<Sample> by_min;
        for (int min = 1; min <= kOvenSize; ++min) by_min.push_back(oven_waits(load, "mbs", min));
        const auto best = std::min_element(by_min.begin(), by_min.end(), [](const Sample& a, const Sample& b) {
            return estimate_of(a).mean < estimate_of(b).mean;
        });
        state.counters["best_min"] = static_cast<double>(best - by_min.begin() + 1);
        report(state, "mbs", *best);
        for (const std::string policy : {"dbh", "nach", "mcr", "rhcr"}) {
            const Sample waits = oven_waits(load, policy);
            report(state, policy, waits);
            report_difference(state, policy + "-mbs", waits, *best);
        }
    }
}
BENCHMARK(quality_poisson_oven)->Arg(30)->Arg(60)->Arg(80)->Apply(rounds<1>);

using MakeInstance = std::function<Scenario(const std::string& choice, std::uint64_t seed)>;

/// Reports each objective under a baseline, and the paired change under one of our own designs.
void quality_contrast(benchmark::State& state, const MakeInstance& make, const std::string& baseline,
                      const std::string& own, const std::vector<Objective>& objectives) {
    const auto samples = [&](const std::string& choice) {
        std::vector<Sample> by_objective(objectives.size());
        for (std::uint64_t seed = 1; seed <= kInstances; ++seed) {
            const Fab fab(make(choice, seed));
            const Outcome outcome = Simulator(fab).run();
            for (std::size_t i = 0; i < objectives.size(); ++i) by_objective[i].push_back(outcome[objectives[i]]);
        }
        return by_objective;
    };
    while (state.KeepRunning()) {
        const auto before = samples(baseline);
        const auto after = samples(own);
        for (std::size_t i = 0; i < objectives.size(); ++i) {
            const std::string name(name_of(objectives[i]));
            state.counters[name] = estimate_of(before[i]).mean;
            report_difference(state, name + "_change", after[i], before[i]);
        }
    }
}

/// Instances of 2,000 jobs on a layout, with the choice in place of its word CHOICE.
MakeInstance poisson(const std::string& layout, double mean_gap_hours) {
    return [=](const std::string& choice, std::uint64_t seed) {
        constexpr std::string_view kMark = "CHOICE";
        const std::string text = std::string(layout).replace(layout.find(kMark), kMark.size(), choice);
        return with_poisson_jobs(text, 2'000, mean_gap_hours, seed);
    };
}

MakeInstance two_stage(const std::string& rule) {
    return [=](const std::string& policy, std::uint64_t seed) {
        Scenario scenario = generate_two_stage({.spread_ready = true, .policy = policy, .seed = seed});
        scenario.machines.front().dispatch = {{.name = rule}};
        return scenario;
    };
}

const std::string kMixedTimes = R"(
machines: {oven: {batch: {max: 5, compatible: true, policy: CHOICE}}}
routes: {a: [{machine: oven, time: 5}], b: [{machine: oven, time: 15}], c: [{machine: oven, time: 25}]})";

const std::string kTwoFamilies = R"(
machines:
  oven: {recipes: {a: 25, b: 25}, batch: {max: 5, policy: CHOICE}}
  test: {recipes: {a: 3, b: 3}, setup: {default: 15}}
routes:
  a: [{machine: oven, recipe: a}, {machine: test, recipe: a}]
  b: [{machine: oven, recipe: b}, {machine: test, recipe: b}])";

const std::string kFourFamilies = R"(
machines:
  oven: {recipes: {a: 25, b: 25, c: 25, d: 25}, batch: {max: 5, policy: CHOICE}}
  test: {recipes: {a: 4, b: 4, c: 4, d: 4}, setup: {default: 15}}
routes:
  a: [{machine: oven, recipe: a}, {machine: test, recipe: a}]
  b: [{machine: oven, recipe: b}, {machine: test, recipe: b}]
  c: [{machine: oven, recipe: c}, {machine: test, recipe: c}]
  d: [{machine: oven, recipe: d}, {machine: test, recipe: d}])";

const std::string kSerialDownstream = R"(
machines: {oven: {batch: {max: 5, policy: CHOICE}}, test: {}}
routes: {a: [{machine: oven, time: 25}, {machine: test, time: 8}]})";

const std::string kBatchDownstream = R"(
machines: {oven: {batch: {max: 5, policy: CHOICE}}, test: {batch: {max: 5}}}
routes: {a: [{machine: oven, time: 25}, {machine: test, time: 35}]})";

const std::string kTimedDownstream = R"(
machines: {oven: {batch: {max: 5, policy: CHOICE}}, test: {}}
routes: {a: [{machine: oven, time: 25}, {machine: test, time: 8, timer: {limit: 24, on_expiry: record}}]})";

const std::string kFork = R"(
machines: {feed: {dispatch: CHOICE}, a: {}, b: {}, c: {}}
routes:
  a: [{machine: feed, time: 9}, {machine: a, time: 26}]
  b: [{machine: feed, time: 9}, {machine: b, time: 26}]
  c: [{machine: feed, time: 9}, {machine: c, time: 26}])";

const std::vector<Objective> kFlow{Objective::mean_cycle_time, Objective::standardized_flow_time};
const std::vector<Objective> kSetups{Objective::mean_cycle_time, Objective::setup_time};
const std::vector<Objective> kTimers{Objective::mean_cycle_time, Objective::timer_violation};

BENCHMARK_CAPTURE(quality_contrast, lajd, poisson(kFork, 10), "fifo", "lajd", kFlow)->Apply(rounds<1>);
BENCHMARK_CAPTURE(quality_contrast, nach_compatible, poisson(kMixedTimes, 10), "nach", "nach_compatible", kFlow)
    ->Apply(rounds<1>);
BENCHMARK_CAPTURE(quality_contrast, nach_setup_two, poisson(kTwoFamilies, 10), "nach", "nach_setup", kSetups)
    ->Apply(rounds<1>);
BENCHMARK_CAPTURE(quality_contrast, nach_setup_four, poisson(kFourFamilies, 10), "nach", "nach_setup", kSetups)
    ->Apply(rounds<1>);
BENCHMARK_CAPTURE(quality_contrast, rhcr_downstream_serial, poisson(kSerialDownstream, 10), "rhcr", "rhcr_downstream",
                  kFlow)
    ->Apply(rounds<1>);
BENCHMARK_CAPTURE(quality_contrast, rhcr_downstream_batch, poisson(kBatchDownstream, 10), "rhcr", "rhcr_downstream",
                  kFlow)
    ->Apply(rounds<1>);
BENCHMARK_CAPTURE(quality_contrast, timer_aware_line, poisson(kTimedDownstream, 10), "greedy", "timer_aware", kTimers)
    ->Apply(rounds<1>);
BENCHMARK_CAPTURE(quality_contrast, timer_aware_fifo, two_stage("fifo"), "greedy", "timer_aware", kTimers)
    ->Apply(rounds<1>);
BENCHMARK_CAPTURE(quality_contrast, timer_aware_edd, two_stage("edd"), "greedy", "timer_aware", kTimers)
    ->Apply(rounds<1>);

}  // namespace
}  // namespace lotflow::benchmarks
