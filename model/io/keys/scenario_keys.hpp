#pragma once
#include <string_view>
#include <vector>

#include "model/io/tables/table_file.hpp"
#include "model/io/yaml/field.hpp"
#include "model/scenario/scenario.hpp"
#include "model/scenario/words.hpp"

namespace lotflow {

/// Under this key, a scenario's source has the file of its jobs, which may hold none.
inline constexpr std::string_view kJobsFileKey = "jobs file";

/// The version of the scenario format that this build reads and writes.
inline constexpr int kScenarioFormat = 1;

/// A name, or a list of them, each perhaps with parameters: the value of `dispatch`.
[[nodiscard]] std::vector<Choice> read_choices(const Field& field);

/// The keys of each kind of map in a scenario.
[[nodiscard]] std::vector<MapKeys> scenario_keys();

/// The scenario as written, not yet validated.
[[nodiscard]] Scenario read_scenario_keys(const YamlNode& root, const TableFiles& files, Reading& reading);

}  // namespace lotflow
