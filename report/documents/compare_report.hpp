#pragma once
#include "optimizer/experiments/standings.hpp"
#include "report/documents/search_report.hpp"
#include "report/folders/run_record.hpp"
#include "report/monitor.hpp"
#include "report/parts/front_report.hpp"

namespace lotflow::report {

/// The result of `compare` for single schedules.
class CompareReport final : public SearchReport {
public:
    /// The front is empty where there was nothing to optimise.
    CompareReport(RunRecord record, FrontReport front, Standings standings, bool all_rows);

    [[nodiscard]] static std::vector<std::string> file_names();

    [[nodiscard]] std::string text() const override;
    [[nodiscard]] Table table(std::string_view name, const Monitor& monitor) const override;
    [[nodiscard]] std::string page(const std::optional<std::string>& folder, const Monitor& monitor) const override;

private:
    using Rows = std::vector<const Standing*>;

    [[nodiscard]] std::string make_json() const override;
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

    Standings standings_;
    bool all_rows_;
};

}  // namespace lotflow::report
