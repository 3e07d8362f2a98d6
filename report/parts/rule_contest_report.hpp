#pragma once
#include <span>

#include "optimizer/experiments/studies/rule_contest.hpp"
#include "report/table.hpp"

// The part of a study's report that --compare-rules adds.
namespace lotflow::report {

/// Every score, for CSV and JSON.
[[nodiscard]] Table contest_table(const Study& study, std::span<const RuleScore> scores);

/// The main scores: of all rules together, and of each rule and each policy. Empty without scores.
[[nodiscard]] std::string contest_text(const Study& study, std::span<const RuleScore> scores);

}  // namespace lotflow::report
