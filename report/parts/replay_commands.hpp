#pragma once
#include <string>

#include "report/parts/front_report.hpp"

// The commands that a comparison suggests for a closer look at its rows and points.
namespace lotflow::report {

inline constexpr const char* kComparisonFile = "comparison.json";

/// The shell command that replays a row. An empty rule or policy stands for the scenario's own.
[[nodiscard]] std::string simulate_command(const OptimizeRequest& search, const std::string& rule,
                                           const std::string& policy);

/// The advice that ends a comparison with a front. Empty without --out.
[[nodiscard]] std::string how_to_see_a_point(const FrontReport& front);

}  // namespace lotflow::report
