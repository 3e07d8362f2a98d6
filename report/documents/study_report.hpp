#pragma once
#include <span>

#include "optimizer/experiments/studies/measures.hpp"
#include "optimizer/experiments/studies/rule_contest.hpp"
#include "optimizer/experiments/studies/summary.hpp"
#include "report/folders/report.hpp"
#include "report/folders/run_record.hpp"
#include "report/monitor.hpp"
#include "report/table.hpp"

namespace lotflow::report {

struct FinishedStudy {
    Design design;
    /// Of its file.
    std::string path;
    std::vector<RunResult> results{};
    std::vector<Measure> measures{};
    std::vector<RuleScore> scores{};
};

/// The result of `experiment`.
class StudyReport final : public FolderReport {
public:
    StudyReport(RunRecord record, std::shared_ptr<const FinishedStudy> study);

    [[nodiscard]] static std::vector<std::string> file_names(bool with_rules);

    void keep_runs(const std::filesystem::path& folder, const Monitor& monitor) const override;
    [[nodiscard]] std::string text() const override;
    [[nodiscard]] Table table(std::string_view name, const Monitor& monitor) const override;
    [[nodiscard]] std::string page(const std::optional<std::string>& folder, const Monitor& monitor) const override;

private:
    [[nodiscard]] std::string make_json() const override;
    /// None, for all runs; then each level of each factor.
    [[nodiscard]] std::vector<std::vector<FactorLevel>> groups() const;
    /// The levels of `split_by` within the group; none where it does not apply.
    [[nodiscard]] std::vector<FactorLevel> splits(const std::vector<FactorLevel>& group) const;
    [[nodiscard]] std::vector<Cell> names(std::span<const FactorLevel> levels, std::size_t index) const;
    void add_summary(const Measure& measure, const std::vector<FactorLevel>& levels);
    [[nodiscard]] Table level_table(const Measure& measure) const;
    [[nodiscard]] Table split_table(const Measure& measure, const Factor& split) const;
    [[nodiscard]] std::string introduction() const;

    std::shared_ptr<const FinishedStudy> study_;
    const Design& design_ = study_->design;
    Table summary_;
};

}  // namespace lotflow::report
