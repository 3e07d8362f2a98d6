#pragma once
#include "cli/output/report.hpp"
#include "cli/reports/front_report.hpp"
#include "cli/reports/search_log.hpp"
#include "optimizer/experiments/paired.hpp"

namespace lotflow::cli {

/// The result of `compare` for long runs and replications.
class PairedReport final : public Report {
public:
    /// The arguments must outlive the report. The front is empty where there was nothing to optimise.
    PairedReport(const Fab& fab, const Optimization& found, const SearchLog& log, std::span<const PairedRow> rows,
                 const CompareCommand& command);

    /// The files are those of a CompareReport.
    [[nodiscard]] std::vector<std::string> file_contents() const override;
    [[nodiscard]] std::string text() const override;
    [[nodiscard]] std::string json() const override;

private:
    using Figures = PairedRow::Figures;

    [[nodiscard]] std::string shown(std::string_view title, Record Figures::*part) const;
    [[nodiscard]] Table exact() const;
    [[nodiscard]] Json row_json(const PairedRow& row) const;

    const Scenario& scenario_;
    const SearchLog& log_;
    const CompareCommand& command_;
    FrontReport front_;
    bool has_intervals_;
    std::vector<const PairedRow*> rows_;
    Table failures_{.columns = {"name", "cause"}};
};

}  // namespace lotflow::cli
