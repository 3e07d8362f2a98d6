#include "report/results.hpp"

#include <cstddef>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/estimate.hpp"
#include "model/io/option_values.hpp"
#include "model/scenario/objective.hpp"
#include "model/scenario/scenario.hpp"
#include "optimizer/run/optimize.hpp"
#include "report/documents/layout_report.hpp"
#include "report/documents/run_report.hpp"
#include "report/documents/search_report.hpp"
#include "report/folders/destination.hpp"
#include "report/folders/report.hpp"
#include "report/monitor.hpp"

namespace lotflow::report {
namespace {

/// Each kind of result is only ever made with its own kind of report.
template <class Kind>
const Kind& as(const std::shared_ptr<const Report>& report) {
    return dynamic_cast<const Kind&>(*report);
}

}  // namespace

std::string Result::text() const { return report_->text(); }
std::string Result::json() const { return report_->json(); }
std::vector<std::string> Result::table_names() const { return report_->table_names(); }

Table Result::table(std::string_view name, const Monitor& monitor) const {
    find_name({}, "table", std::string(name), table_names());
    return report_->table(name, monitor);
}

SavableResult::SavableResult(const std::shared_ptr<const FolderReport>& report) : Result(report) {}

std::string SavableResult::html(const Monitor& monitor) const { return as<FolderReport>(report_).page({}, monitor); }

void SavableResult::save(const std::filesystem::path& folder, const Monitor& monitor) const {
    const auto& report = as<FolderReport>(report_);
    Destination destination(folder, report.record(), monitor);
    report.keep_runs(folder, monitor);
    destination.save(report);
}

std::string CheckResult::graph() const { return as<LayoutReport>(report_).graph(); }

Estimate SimulateResult::objective(Objective objective) const {
    return as<RunReport>(report_).results().objectives[name_of(objective)];
}

const Scenario& SearchResult::scenario() const { return as<SearchReport>(report_).front().scenario(); }
const Optimization& SearchResult::found() const { return as<SearchReport>(report_).front().found(); }

std::optional<std::size_t> SearchResult::compromise() const {
    if (found().front.empty()) return std::nullopt;
    return as<SearchReport>(report_).front().pick() - 1;
}

}  // namespace lotflow::report
