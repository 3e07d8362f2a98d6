#pragma once
#include <span>

#include "model/scenario/scenario.hpp"
#include "optimizer/problem/solution.hpp"
#include "report/formats/json.hpp"

namespace lotflow::report {

/// One value for each of the scenario's objectives, by name.
[[nodiscard]] Json objectives_json(const Scenario& scenario, const std::vector<double>& values);

/// Whether they count as an objective or as a violation.
[[nodiscard]] double scrapped_jobs(const Scenario& scenario, const Solution& solution);

/// The points with all that replays them, as read_front reads them.
[[nodiscard]] Json front_json(const Scenario& scenario, std::span<const Solution> front);

}  // namespace lotflow::report
