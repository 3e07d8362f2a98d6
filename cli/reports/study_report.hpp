#pragma once
#include <span>

#include "cli/output/report.hpp"
#include "cli/output/table.hpp"
#include "optimizer/experiments/studies/measures.hpp"
#include "optimizer/experiments/studies/rule_contest.hpp"
#include "optimizer/experiments/studies/summary.hpp"

namespace lotflow::cli {

/// The summary of a finished study. Its arguments must outlive it.
class StudyReport final : public Report {
public:
    StudyReport(const Design& design, std::span<const Measure> measures, std::span<const RuleScore> scores);

    [[nodiscard]] static std::vector<std::string> file_names(bool with_rules);
    [[nodiscard]] std::string text() const override;
    [[nodiscard]] std::string json() const override;
    [[nodiscard]] std::vector<std::string> file_contents() const override;

private:
    /// None, for all runs; then each level of each factor.
    [[nodiscard]] std::vector<std::vector<FactorLevel>> groups() const;
    /// The levels of `split_by` within the group; none where it does not apply.
    [[nodiscard]] std::vector<FactorLevel> splits(const std::vector<FactorLevel>& group) const;
    [[nodiscard]] std::vector<Cell> names(std::span<const FactorLevel> levels, std::size_t index) const;
    void add_summary(const Measure& measure, const std::vector<FactorLevel>& levels);
    [[nodiscard]] Table level_table(const Measure& measure) const;
    [[nodiscard]] Table split_table(const Measure& measure, const Factor& split) const;
    [[nodiscard]] std::string introduction() const;

    const Design& design_;
    std::span<const Measure> measures_;
    std::span<const RuleScore> scores_;
    Table summary_;
};

}  // namespace lotflow::cli
