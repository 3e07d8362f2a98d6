#pragma once
#include <string>

namespace lotflow::cli {

/// The JSON Schema of a scenario: schema.json, with this build's rules, policies, objectives and algorithms.
[[nodiscard]] std::string scenario_schema();

}  // namespace lotflow::cli
