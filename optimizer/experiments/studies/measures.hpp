#pragma once
#include <span>
#include <string>
#include <vector>

#include "optimizer/execution/stop.hpp"
#include "optimizer/experiments/studies/design.hpp"
#include "optimizer/pareto/indicators.hpp"

namespace lotflow {

/// One figure of every run.
struct Measure {
    std::string name;
    std::vector<double> values{};
};

/// For a search: aes, hypervolume, and the best value of each objective. For a simulation: the objectives.
/// Then scrapped, unless it is an objective, and the measures of long runs.
[[nodiscard]] std::vector<std::string> measure_names(const Design& design);

/// The measures of one run. The hypervolume is NaN, as its scale takes all the runs of the instance.
[[nodiscard]] std::vector<double> measures_of(const Design& design, const RunResult& result);

/// The measures of a finished study.
[[nodiscard]] std::vector<Measure> measure_runs(const Design& design, std::span<const RunResult> results,
                                                unsigned threads, const StopCheck& should_stop = {});

[[nodiscard]] Front front_of(const Design& design, const RunResult& result);

/// The hypervolumes of results for one instance, on their common scale. Scrapping must never pay, so a result that
/// scraps more jobs than another has none.
[[nodiscard]] std::vector<double> common_hypervolumes(const Design& design, std::span<const RunResult> results);

}  // namespace lotflow
