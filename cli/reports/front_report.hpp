#pragma once
#include "lotflow/cli/commands/commands.hpp"
#include "lotflow/cli/output/json.hpp"
#include "lotflow/cli/output/report.hpp"
#include "lotflow/cli/output/table.hpp"
#include "lotflow/optimizer/scheduling/optimize.hpp"

namespace lotflow::cli {

/// One value for each of the scenario's objectives, by name.
[[nodiscard]] Json objectives_json(const Scenario& scenario, const std::vector<double>& values);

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
    /// Whether `until` cuts some schedule of the front short.
    [[nodiscard]] bool leaves_jobs() const;
    /// A row for each point, and the members of the JSON document.
    [[nodiscard]] Table points() const;
    [[nodiscard]] std::vector<Json::Member> members() const;
    /// The command that shows the first point, once the JSON is in the file `saved`.
    [[nodiscard]] std::string replay(const std::string& saved) const;

private:
    [[nodiscard]] double scrapped(const Solution& solution) const;
    [[nodiscard]] Table sequences() const;
    [[nodiscard]] std::string next_step() const;

    const Scenario& scenario_;
    const Optimization& result_;
    const OptimizeCommand& command_;
    /// The place of `scrapped` among the objectives.
    std::optional<std::size_t> scrapped_objective_;
};

}  // namespace lotflow::cli
