#pragma once
#include "cli/output/report.hpp"
#include "cli/reports/front_report.hpp"
#include "cli/reports/search_log.hpp"

namespace lotflow::cli {

/// The result of `optimize`.
class OptimizeReport final : public Report {
public:
    /// The arguments must outlive the report.
    OptimizeReport(const Fab& fab, const Optimization& result, const SearchLog& log, const OptimizeCommand& command);

    [[nodiscard]] static std::vector<std::string> file_names(const Scenario& scenario);
    /// Without the dispatch list.
    [[nodiscard]] std::vector<std::string> file_contents() const override;
    [[nodiscard]] std::string text() const override;
    [[nodiscard]] std::string json() const override;

    [[nodiscard]] const Solution& suggested_point() const { return result_.front[front_.pick() - 1]; }
    [[nodiscard]] std::vector<std::string> doubts() const { return front_.doubts(); }

private:
    [[nodiscard]] Table sequences() const;
    [[nodiscard]] std::string summary() const;
    [[nodiscard]] std::string next_steps() const;

    const Scenario& scenario_;
    const Optimization& result_;
    const SearchLog& log_;
    const OptimizeCommand& command_;
    FrontReport front_;
};

}  // namespace lotflow::cli
