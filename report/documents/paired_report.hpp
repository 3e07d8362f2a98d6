#pragma once
#include "optimizer/experiments/paired.hpp"
#include "report/documents/search_report.hpp"
#include "report/folders/run_record.hpp"
#include "report/monitor.hpp"
#include "report/parts/front_report.hpp"

namespace lotflow::report {

/// The result of `compare` for long runs and replications.
class PairedReport final : public SearchReport {
public:
    /// The front is empty where there was nothing to optimise. The files are those of a CompareReport.
    PairedReport(RunRecord record, FrontReport front, std::vector<PairedRow> rows, bool all_rows);

    [[nodiscard]] std::string text() const override;
    [[nodiscard]] Table table(std::string_view name, const Monitor& monitor) const override;
    [[nodiscard]] std::string page(const std::optional<std::string>& folder, const Monitor& monitor) const override;

private:
    using Figures = PairedRow::Figures;

    [[nodiscard]] std::string make_json() const override;
    [[nodiscard]] std::string shown(std::string_view title, Record Figures::*part) const;
    [[nodiscard]] Table exact() const;
    [[nodiscard]] Json row_json(const PairedRow& row) const;

    std::vector<PairedRow> tried_;
    bool all_rows_;
    bool has_intervals_;
    /// Those that finished.
    std::vector<const PairedRow*> rows_;
    Table failures_{.columns = {"name", "cause"}};
};

}  // namespace lotflow::report
