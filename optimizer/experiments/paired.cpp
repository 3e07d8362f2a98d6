#include "optimizer/experiments/paired.hpp"

#include <algorithm>
#include <limits>

#include "optimizer/execution/executor.hpp"

namespace lotflow {
namespace {

using Figures = PairedRow::Figures;

struct Run {
    Figures figures{};
    std::string failure{};
};

Run run_variant(const Fab& written, const Variant& variant, const RunOptions& options, const StopCheck& should_stop) {
    Run run;
    try {
        const Results results = measure_run(variant.applied_to(written), {}, options, should_stop);
        std::vector<Objective> objectives = written.scenario().objectives;
        if (std::ranges::count(objectives, Objective::scrapped) == 0) objectives.push_back(Objective::scrapped);
        for (const Objective objective : objectives) {
            run.figures.objectives.figures.emplace_back(name_of(objective), results.objectives[name_of(objective)]);
        }
        for (const std::string_view name : kLongRunMeasures) {
            run.figures.measures.figures.emplace_back(name, results.fab[name]);
        }
    } catch (const SimulationError& error) {
        run.failure = error.what();
    }
    return run;
}

/// Pools value(replication, part, name) for each figure of `shape`.
template <class Value>
Figures pooled(Figures shape, std::size_t replications, Value value) {
    std::vector<double> sample(replications);
    for (const auto part : {&Figures::objectives, &Figures::measures}) {
        for (Figure& figure : (shape.*part).figures) {
            for (std::size_t number = 0; number < replications; ++number) {
                sample[number] = value(number, part, figure.name);
            }
            figure.estimate = estimate_of_known(sample);
        }
    }
    return shape;
}

const Run* first_failure(std::span<const Run> runs) {
    const auto failed = std::ranges::find_if(runs, [](const Run& run) { return !run.failure.empty(); });
    return failed == runs.end() ? nullptr : &*failed;
}

PairedRow row_of(const Variant& variant, std::span<const Run> runs, std::span<const Run> baseline) {
    if (const Run* failed = first_failure(runs)) return {.variant = variant, .failure = failed->failure};
    const bool has_baseline = first_failure(baseline) == nullptr;
    const auto own = [&](std::size_t number, Record Figures::*part, std::string_view name) {
        return (runs[number].figures.*part)[name].mean;
    };
    const auto difference = [&](std::size_t number, Record Figures::*part, std::string_view name) {
        if (!has_baseline) return std::numeric_limits<double>::quiet_NaN();
        return own(number, part, name) - (baseline[number].figures.*part)[name].mean;
    };
    const Figures& shape = runs.front().figures;
    return {variant, pooled(shape, runs.size(), own), pooled(shape, runs.size(), difference)};
}

std::pair<double, double> rank_of(const PairedRow& row, const Scenario& scenario) {
    constexpr double kLast = std::numeric_limits<double>::infinity();
    if (!row.failure.empty()) return {kLast, kLast};
    const Figures& means = row.means;
    if (!scenario.simulation.until) {
        return {means.objectives["scrapped"].mean, means.objectives.figures.front().estimate.mean};
    }
    const double throughput = means.measures["throughput"].mean;
    return {0, throughput > 0 ? means.measures["mean_wip"].mean / throughput : kLast};
}

}  // namespace

std::vector<PairedRow> compare_paired(const Fab& fab, std::span<const Variant> variants,
                                      const ReplicationOptions& options) {
    const auto replications = static_cast<std::size_t>(fab.scenario().simulation.replications);
    const auto run = [&](std::size_t number) {
        return run_variant(fab, variants[number / replications],
                           {.seed = options.seed, .replication = number % replications}, options.should_stop);
    };
    std::vector<PairedRow> rows;
    std::vector<Run> baseline;
    std::vector<Run> runs;
    Executor(options.threads, nullptr, options.should_stop).map(variants.size() * replications, run, [&](Run done) {
        if (options.on_run) options.on_run();
        runs.push_back(std::move(done));
        if (runs.size() < replications) return;
        if (rows.empty()) baseline = runs;
        rows.push_back(row_of(variants[rows.size()], runs, baseline));
        runs.clear();
    });
    if (rows.empty()) return rows;
    std::stable_sort(rows.begin() + 1, rows.end(), [&](const PairedRow& one, const PairedRow& other) {
        return rank_of(one, fab.scenario()) < rank_of(other, fab.scenario());
    });
    return rows;
}

}  // namespace lotflow
