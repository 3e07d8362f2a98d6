#pragma once
#include <array>
#include <filesystem>
#include <string_view>
#include <vector>

#include "lotflow/model/readers/yaml/field.hpp"
#include "lotflow/model/scenario/scenario.hpp"

namespace lotflow {

/// Under this key, a scenario's source has the CSV file of its jobs, which may hold none.
inline constexpr std::string_view kJobsFileKey = "jobs file";

/// The version of the scenario format that this build reads and writes.
inline constexpr int kScenarioFormat = 1;

// In the order of their enumerations.
inline constexpr auto kClockStartNames = std::to_array<std::string_view>({"batch_end", "own_time"});
inline constexpr auto kOnExpiryNames = std::to_array<std::string_view>({"recirculate", "record", "scrap"});
inline constexpr auto kBatchUnitNames = std::to_array<std::string_view>({"lots", "wafers"});
inline constexpr auto kToolChoiceNames = std::to_array<std::string_view>({"lowest", "least_setup"});
inline constexpr auto kToolOrderNames = std::to_array<std::string_view>({"lowest", "longest_idle"});
inline constexpr auto kTimePerNames = std::to_array<std::string_view>({"lot", "wafer", "batch"});
inline constexpr auto kScheduleKeysNames = std::to_array<std::string_view>({"sequence", "operations", "none"});

/// A name, or a list of them, each perhaps with parameters: the value of `dispatch`.
[[nodiscard]] std::vector<Choice> read_choices(const Field& field);

/// The keys of each kind of map in a scenario.
[[nodiscard]] std::vector<MapKeys> scenario_keys();

/// The scenario as written, not yet validated. A jobs file is found relative to `folder`.
[[nodiscard]] Scenario read_scenario_keys(const YamlNode& root, const std::filesystem::path& folder, Reading& reading);

}  // namespace lotflow
