#pragma once
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engine/estimate.hpp"
#include "optimizer/execution/stop.hpp"
#include "optimizer/experiments/studies/design.hpp"

namespace lotflow {

/// One measure of some rule-made schedules, taken as one front, beside that of the searches on the same instances.
struct RuleScore {
    /// An empty name stands for all rules, or all policies, together.
    std::string rule;
    std::string policy;
    /// The level of the study's `split_by`, if it has one.
    std::optional<std::size_t> split_level;
    /// hypervolume, coverage (of the other side's points), or the best value of an objective.
    std::string measure;
    /// Each is over the units of the study.
    Estimate rules;
    Estimate searches;
    Estimate difference;
};

/// Simulates every rule and batch policy on each case of a finished study of searches. The scores are in the order of
/// rule, policy, level and measure. A combination that cannot finish a case, as in a deadlock, is left out there.
/// `on_instance` is called after each instance, by one thread at a time.
[[nodiscard]] std::vector<RuleScore> contest_rules(const Design& design, std::span<const RunResult> results,
                                                   unsigned threads, const std::function<void()>& on_instance = {},
                                                   const StopCheck& should_stop = {});

}  // namespace lotflow
