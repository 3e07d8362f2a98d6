#pragma once
#include "cli/output/report.hpp"
#include "cli/output/table.hpp"
#include "model/results/figures.hpp"
#include "model/results/trace.hpp"

namespace lotflow::cli {

/// Whether the scenario asks for one run to its end, whose result is a schedule more than a set of figures.
[[nodiscard]] bool is_one_schedule(const Scenario& scenario);

/// Sentences on the length and number of the runs, and on their intervals.
[[nodiscard]] std::string describe_runs(const Scenario& scenario, std::uint64_t seed);

/// The result of `simulate`.
class RunReport final : public Report {
public:
    struct Options {
        std::uint64_t seed = 1;
        /// Null to leave out jobs, operations and the like.
        const Trace* trace = nullptr;
        /// Otherwise the text shows only the head of long tables.
        bool all_rows = false;
    };

    /// The scenario, the results and the trace must outlive the report.
    RunReport(const Scenario& scenario, const Results& results, const Options& options);

    [[nodiscard]] static std::vector<std::string> file_names(const Scenario& scenario, bool with_trace);
    [[nodiscard]] std::vector<std::string> file_contents() const override;
    [[nodiscard]] std::string text() const override;
    [[nodiscard]] std::string json() const override;

private:
    [[nodiscard]] std::string summary() const;
    [[nodiscard]] Table wip_table() const;

    const Scenario& scenario_;
    const Results& results_;
    const Trace* trace_;
    std::uint64_t seed_;
    std::size_t shown_rows_;
    bool has_intervals_;
    /// Those of kTraceTables, or none.
    std::vector<Table> traced_;
};

}  // namespace lotflow::cli
