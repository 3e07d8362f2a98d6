#pragma once
#include "lotflow/cli/commands/commands.hpp"
#include "lotflow/cli/output/report.hpp"
#include "lotflow/cli/output/table.hpp"
#include "lotflow/optimizer/scheduling/optimize.hpp"

namespace lotflow::cli {

/// The result of `optimize`.
class FrontReport final : public Report {
public:
    /// The arguments must outlive the report.
    FrontReport(const Fab& fab, const Optimization& result, const OptimizeCommand& command);

    [[nodiscard]] static std::vector<std::string> file_names();
    [[nodiscard]] std::vector<std::string> file_contents() const override;
    [[nodiscard]] std::string text() const override;
    [[nodiscard]] std::string json() const override;

    /// Whether some schedule of the front scraps a job.
    [[nodiscard]] bool scraps_jobs() const;

private:
    [[nodiscard]] std::uint64_t scrapped(const Solution& solution) const;
    [[nodiscard]] Table points() const;
    [[nodiscard]] Table sequences() const;
    [[nodiscard]] std::string next_step() const;

    const Scenario& scenario_;
    const Optimization& result_;
    const OptimizeCommand& command_;
    /// The place of `scrapped` among the objectives.
    std::optional<std::size_t> scrapped_objective_;
};

}  // namespace lotflow::cli
