#pragma once
#include <cstdint>
#include <string>

#include "model/scenario/scenario.hpp"

namespace lotflow::report {

/// Whether the scenario asks for one run to its end, whose result is a schedule more than a set of figures.
[[nodiscard]] bool is_one_schedule(const Scenario& scenario);

/// Sentences on the length and number of the runs, and on their intervals.
[[nodiscard]] std::string describe_runs(const Scenario& scenario, std::uint64_t seed);

/// The first lines of a report: the scenario's name, if it has one, and a summary that ends with the time unit.
[[nodiscard]] std::string heading(const Scenario& scenario, const std::string& summary);

}  // namespace lotflow::report
