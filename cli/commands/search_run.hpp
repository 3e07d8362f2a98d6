#pragma once
#include "cli/input/scenario_input.hpp"
#include "cli/reports/search_log.hpp"
#include "optimizer/run/optimize.hpp"

namespace lotflow::cli {

struct SearchResult {
    Optimization found{};
    SearchLog log{};
    std::optional<EarlyEnd> early_end{};
    /// Why the last checkpoint could not be written. It is no reason to lose the result as well.
    std::string checkpoint_failure{};
};

/// Drives a search until its budget is spent, its time is up or a GracefulStop is requested. It always takes one step.
/// With --checkpoint it goes on from that file, and keeps it up to date. Throws InputError.
[[nodiscard]] SearchResult run_search(const SearchInput& input, const OptimizeCommand& command,
                                      const OptimizeOptions& options);

}  // namespace lotflow::cli
