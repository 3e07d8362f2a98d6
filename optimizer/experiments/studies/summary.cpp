#include "optimizer/experiments/studies/summary.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "model/results/figures.hpp"

namespace lotflow {
namespace {

struct Sample {
    std::vector<double> runs;
    std::vector<double> unit_means;
};

Sample sample_of(const StudyLayout& layout, std::span<const double> values, std::span<const FactorLevel> levels) {
    Sample sample;
    std::vector<double> sums(layout.unit_count());
    std::vector<double> counts(layout.unit_count());
    std::vector<bool> is_in_group(layout.unit_count());
    for (std::size_t run = 0; run < values.size(); ++run) {
        const auto is_met = [&](const FactorLevel& wanted) {
            return layout.level_of(layout.case_of(run), wanted.factor) == wanted.level;
        };
        if (!std::ranges::all_of(levels, is_met)) continue;
        is_in_group[layout.unit_of(run)] = true;
        if (std::isnan(values[run])) continue;
        sample.runs.push_back(values[run]);
        sums[layout.unit_of(run)] += values[run];
        ++counts[layout.unit_of(run)];
    }
    for (std::size_t unit = 0; unit < sums.size(); ++unit) {
        // A unit without a value keeps its place, so that the units of two groups still line up.
        const double mean = counts[unit] > 0 ? sums[unit] / counts[unit] : std::numeric_limits<double>::quiet_NaN();
        if (is_in_group[unit]) sample.unit_means.push_back(mean);
    }
    return sample;
}

}  // namespace

GroupSummary summarise(const StudyLayout& layout, std::span<const double> values, std::vector<FactorLevel> levels) {
    Sample sample = sample_of(layout, values, levels);
    GroupSummary summary{estimate_of(sample.runs), estimate_of_known(sample.unit_means), std::nullopt};
    if (levels.empty() || levels.back().level == 0) return summary;

    // The design is balanced, so the units of both groups line up. Where the levels have instances of their own, each
    // meets one that agrees in all other factors: the differences are still independent, and free of those factors.
    levels.back().level = 0;
    std::vector<double>& differences = sample.unit_means;
    std::ranges::transform(differences, sample_of(layout, values, levels).unit_means, differences.begin(),
                           std::minus{});
    summary.difference = estimate_of_known(differences);
    return summary;
}

}  // namespace lotflow
