#pragma once
#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "model/fab/fab.hpp"
#include "model/results/figures.hpp"
#include "model/results/trace.hpp"
#include "optimizer/experiments/paired.hpp"
#include "optimizer/experiments/standings.hpp"
#include "optimizer/experiments/studies/design.hpp"
#include "report/monitor.hpp"
#include "report/parts/front_report.hpp"

// The report.html of each call.
namespace lotflow::report {

/// `trace` may be null.
[[nodiscard]] std::string simulate_page(const Fab& fab, const Results& results, const Trace* trace,
                                        const std::string& path, std::uint64_t seed);

[[nodiscard]] std::string study_page(const Design& design, const std::string& summary_json, const std::string& path);

// Those of a search simulate again the schedules that they show, but few once the monitor says to stop. `folder` is
// where the page goes, if not to the request's `out`.

[[nodiscard]] std::string optimize_page(const FrontReport& front, const std::optional<std::string>& folder,
                                        const Monitor& monitor);

// In these two the front may be empty.
[[nodiscard]] std::string compare_page(const FrontReport& front, const Standings& standings,
                                       const std::optional<std::string>& folder, const Monitor& monitor);
[[nodiscard]] std::string compare_page(const FrontReport& front, std::span<const PairedRow> rows,
                                       const std::optional<std::string>& folder, const Monitor& monitor);

}  // namespace lotflow::report
