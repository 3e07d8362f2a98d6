#pragma once
#include "model/fab/fab.hpp"
#include "model/results/figures.hpp"
#include "model/results/trace.hpp"
#include "report/calls.hpp"
#include "report/folders/report.hpp"
#include "report/folders/run_record.hpp"
#include "report/monitor.hpp"
#include "report/table.hpp"

namespace lotflow::report {

/// The result of `simulate`.
class RunReport final : public FolderReport {
public:
    /// Without a trace, jobs, operations and the like are left out.
    RunReport(RunRecord record, const Fab& fab, Results results, std::unique_ptr<const Trace> trace,
              const SimulateRequest& request);

    [[nodiscard]] static std::vector<std::string> file_names(const Scenario& scenario, bool with_trace);
    [[nodiscard]] const Results& results() const { return results_; }

    [[nodiscard]] std::string text() const override;
    [[nodiscard]] Table table(std::string_view name, const Monitor& monitor) const override;
    [[nodiscard]] std::string page(const std::optional<std::string>& folder, const Monitor& monitor) const override;

private:
    [[nodiscard]] std::string make_json() const override;
    [[nodiscard]] std::string summary() const;
    [[nodiscard]] Table wip_table() const;

    Fab fab_;
    const Scenario& scenario_ = fab_.scenario();
    Results results_;
    std::unique_ptr<const Trace> trace_;
    std::string path_;
    std::size_t shown_rows_;
    bool has_intervals_;
    /// Those of kTraceTables, or none.
    std::vector<Table> traced_;
};

}  // namespace lotflow::report
