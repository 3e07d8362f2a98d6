#pragma once
#include "lotflow/cli/output/report.hpp"
#include "lotflow/cli/output/table.hpp"
#include "lotflow/model/scenario/scenario.hpp"
#include "lotflow/model/simulation/outcome.hpp"
#include "lotflow/model/simulation/trace.hpp"

namespace lotflow::cli {

/// The result of `simulate`.
class ScheduleReport final : public Report {
public:
    /// The scenario must outlive the report. Unless `all_rows` is set, the text shows only the head of long tables.
    ScheduleReport(const Scenario& scenario, const Outcome& outcome, const Trace& trace, bool all_rows);

    [[nodiscard]] static std::vector<std::string> file_names();
    [[nodiscard]] std::vector<std::string> file_contents() const override;
    [[nodiscard]] std::string text() const override;
    [[nodiscard]] std::string json() const override;

private:
    const Scenario& scenario_;
    std::size_t shown_rows_;
    Table objectives_;
    Table machines_;
    Table jobs_;
    Table operations_;
    Table recirculations_;
};

}  // namespace lotflow::cli
