#pragma once
#include <optional>
#include <span>
#include <vector>

#include "engine/estimate.hpp"
#include "optimizer/experiments/studies/layout.hpp"

namespace lotflow {

struct FactorLevel {
    std::size_t factor = 0;
    std::size_t level = 0;
};

/// One measure over the runs that have some levels.
struct GroupSummary {
    /// Its mean and sd describe single runs. Its interval is too narrow where runs share an instance.
    Estimate runs;
    /// Of the means of the units, which are independent.
    Estimate units;
    /// From the group that has the first level in place of the last given one, unit by unit.
    std::optional<Estimate> difference;
};

/// `values` has one for each run of the study. No levels stand for all runs.
[[nodiscard]] GroupSummary summarise(const StudyLayout& layout, std::span<const double> values,
                                     std::vector<FactorLevel> levels);

}  // namespace lotflow
