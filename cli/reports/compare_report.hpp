#pragma once
#include "cli/output/report.hpp"
#include "cli/reports/front_report.hpp"
#include "cli/reports/search_log.hpp"
#include "optimizer/experiments/standings.hpp"

namespace lotflow::cli {

/// The result of `compare` for single schedules.
class CompareReport final : public Report {
public:
    /// The arguments must outlive the report. The front is empty where there was nothing to optimise.
    CompareReport(const Fab& fab, const Optimization& found, const SearchLog& log, const Standings& standings,
                  const CompareCommand& command);

    [[nodiscard]] static std::vector<std::string> file_names();
    [[nodiscard]] std::vector<std::string> file_contents() const override;
    [[nodiscard]] std::string text() const override;
    [[nodiscard]] std::string json() const override;

private:
    using Rows = std::vector<const Standing*>;

    [[nodiscard]] Rows shown_rows(bool (*belongs)(const Standing&)) const;
    /// A line that counts the rows which belong and are not shown.
    [[nodiscard]] std::string rest(const Rows& shown, bool (*belongs)(const Standing&)) const;
    [[nodiscard]] std::string against_front() const;
    [[nodiscard]] std::string summary() const;
    [[nodiscard]] Table values(const Rows& rows) const;
    [[nodiscard]] Table margins(const Rows& rows) const;
    [[nodiscard]] Table named_points(const Rows& rows) const;
    [[nodiscard]] Table every_combination() const;
    [[nodiscard]] std::string next_steps(const Rows& rows) const;
    [[nodiscard]] std::string replay(const RuleResult& result) const;
    [[nodiscard]] Json row_json(const Standing& row) const;

    const Scenario& scenario_;
    const SearchLog& log_;
    const Optimization& found_;
    const Standings& standings_;
    const CompareCommand& command_;
    FrontReport front_;
};

}  // namespace lotflow::cli
