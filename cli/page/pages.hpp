#pragma once
#include <span>
#include <string>

#include "cli/commands/search_run.hpp"
#include "cli/output/report.hpp"
#include "model/results/trace.hpp"
#include "optimizer/experiments/paired.hpp"
#include "optimizer/experiments/standings.hpp"

namespace lotflow {
class Design;
}

// The report.html of each command. Those of a search simulate again the schedules that they show.
namespace lotflow::cli {

/// `trace` may be null.
[[nodiscard]] std::string simulate_page(const Fab& fab, const Results& results, const Trace* trace,
                                        const std::string& path, std::uint64_t seed);

[[nodiscard]] std::string optimize_page(const SearchInput& input, const OptimizeCommand& command,
                                        const SearchResult& search);

// In these two the front may be empty.
[[nodiscard]] std::string compare_page(const SearchInput& input, const OptimizeCommand& command,
                                       const SearchResult& search, const Standings& standings);
[[nodiscard]] std::string compare_page(const SearchInput& input, const OptimizeCommand& command,
                                       const SearchResult& search, std::span<const PairedRow> rows);

[[nodiscard]] std::string study_page(const Design& design, const Report& summary, const std::string& path);

}  // namespace lotflow::cli
