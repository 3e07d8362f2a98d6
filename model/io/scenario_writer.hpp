#pragma once
#include <string>

#include "model/scenario/scenario.hpp"

namespace lotflow {

/// The scenario as one YAML file for people to edit. Reading it gives the same scenario again, to the microsecond.
[[nodiscard]] std::string to_yaml(const Scenario& scenario);

}  // namespace lotflow
