#pragma once
#include <utility>

#include "model/scenario/scenario.hpp"
#include "optimizer/run/optimize.hpp"
#include "report/calls.hpp"
#include "report/folders/report.hpp"
#include "report/folders/run_record.hpp"
#include "report/parts/front_report.hpp"

namespace lotflow::report {

/// The result of `optimize` or `compare`.
class SearchReport : public FolderReport {
public:
    SearchReport(RunRecord record, FrontReport front) : FolderReport(std::move(record)), front_(std::move(front)) {}

    [[nodiscard]] const FrontReport& front() const { return front_; }

protected:
    FrontReport front_;
    const Scenario& scenario_ = front_.scenario();
    const OptimizeRequest& request_ = front_.request();
    const Optimization& found_ = front_.found();
};

}  // namespace lotflow::report
