#include "optimizer/experiments/studies/measures.hpp"

#include <algorithm>
#include <limits>

#include "model/results/figures.hpp"
#include "optimizer/execution/executor.hpp"

namespace lotflow {
namespace {

constexpr std::size_t kHypervolume = 1;

bool searches(const Design& design) { return design.study().action == StudyAction::optimize; }

bool adds_scrapped(const Design& design) { return std::ranges::count(design.objectives(), Objective::scrapped) == 0; }

/// An objective of the same name is the same figure, and has its column already.
bool adds_measure(const Design& design, std::string_view name) {
    return design.has_long_runs() && std::ranges::count(design.objectives(), name, name_of) == 0;
}

}  // namespace

std::vector<std::string> measure_names(const Design& design) {
    std::vector<std::string> names;
    if (searches(design)) names = {"aes", "hypervolume"};
    for (const Objective objective : design.objectives()) {
        names.push_back((searches(design) ? "best_" : "") + std::string(name_of(objective)));
    }
    if (adds_scrapped(design)) names.emplace_back(name_of(Objective::scrapped));
    for (const std::string_view name : kLongRunMeasures) {
        if (adds_measure(design, name)) names.emplace_back(name);
    }
    return names;
}

std::vector<double> measures_of(const Design& design, const RunResult& result) {
    const std::size_t width = design.objectives().size();
    const std::size_t points = result.values.size() / design.point_size();
    std::vector<double> measures;
    if (searches(design)) measures = {static_cast<double>(points), std::numeric_limits<double>::quiet_NaN()};
    for (std::size_t objective = 0; objective < width; ++objective) {
        double& best = measures.emplace_back(result.values[objective]);
        for (std::size_t point = 1; point < points; ++point) {
            best = std::min(best, result.values[point * width + objective]);
        }
    }
    if (adds_scrapped(design)) measures.push_back(result.violation);
    for (std::size_t index = 0; index < kLongRunMeasures.size(); ++index) {
        if (adds_measure(design, kLongRunMeasures[index])) measures.push_back(result.values[width + index]);
    }
    return measures;
}

std::vector<Measure> measure_runs(const Design& design, std::span<const RunResult> results, unsigned threads,
                                  const StopCheck& should_stop) {
    std::vector<Measure> measures;
    for (std::string& name : measure_names(design)) measures.push_back({.name = std::move(name)});
    for (const RunResult& result : results) {
        const std::vector<double> values = measures_of(design, result);
        for (std::size_t index = 0; index < values.size(); ++index) measures[index].values.push_back(values[index]);
    }
    if (!searches(design)) return measures;

    std::vector<double>& all = measures[kHypervolume].values;
    all.clear();
    const std::size_t size = design.layout().runs_per_instance();
    Executor(threads, nullptr, should_stop)
        .map(
            design.layout().instance_count(),
            [&](std::size_t instance) { return common_hypervolumes(design, results.subspan(instance * size, size)); },
            [&](const std::vector<double>& volumes) { all.insert(all.end(), volumes.begin(), volumes.end()); });
    return measures;
}

Front front_of(const Design& design, const RunResult& result) {
    const auto width = std::ssize(design.objectives());
    Front front;
    for (auto point = result.values.begin(); point != result.values.end(); point += width) {
        front.emplace_back(point, point + width);
    }
    return front;
}

std::vector<double> common_hypervolumes(const Design& design, std::span<const RunResult> results) {
    const double least = std::ranges::min_element(results, {}, &RunResult::violation)->violation;
    std::vector<Front> fronts;
    fronts.reserve(results.size());
    for (const RunResult& result : results) {
        fronts.push_back(result.violation == least ? front_of(design, result) : Front{});
    }
    return scaled_hypervolumes(fronts);
}

}  // namespace lotflow
