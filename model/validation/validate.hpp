#pragma once
#include "model/scenario/diagnostics.hpp"
#include "model/scenario/scenario.hpp"

namespace lotflow {

/// Reports everything that would keep the scenario from being simulated, wherever the scenario came from.
void validate(const Scenario& scenario, Diagnostics& diagnostics);

}  // namespace lotflow
