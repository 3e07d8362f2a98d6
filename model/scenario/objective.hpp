#pragma once
#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace lotflow {

/// A measure of a run. All are minimised.
enum class Objective : std::uint8_t {
    weighted_tardiness,
    cycle_time_variance,
    timer_violation,
    makespan,
    mean_cycle_time,
    max_lateness,
    tardy_jobs,
    recirculations,
    scrapped,
    setup_time,
    standardized_flow_time,
    time_per_lot,
    timer_violation_share,
    mean_wip,
    tool_cost,
};

/// In the order of the enumeration.
inline constexpr auto kObjectiveNames = std::to_array<std::string_view>({
    "weighted_tardiness",
    "cycle_time_variance",
    "timer_violation",
    "makespan",
    "mean_cycle_time",
    "max_lateness",
    "tardy_jobs",
    "recirculations",
    "scrapped",
    "setup_time",
    "standardized_flow_time",
    "time_per_lot",
    "timer_violation_share",
    "mean_wip",
    "tool_cost",
});

inline constexpr auto kAllObjectives = [] {
    std::array<Objective, kObjectiveNames.size()> all{};
    for (std::size_t index = 0; index < all.size(); ++index) all[index] = static_cast<Objective>(index);
    return all;
}();

[[nodiscard]] constexpr std::string_view name_of(Objective objective) {
    return kObjectiveNames.at(static_cast<std::size_t>(objective));
}

[[nodiscard]] constexpr std::optional<Objective> find_objective(std::string_view name) {
    for (const Objective objective : kAllObjectives) {
        if (name_of(objective) == name) return objective;
    }
    return std::nullopt;
}

}  // namespace lotflow
