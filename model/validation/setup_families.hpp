#pragma once
#include "model/scenario/diagnostics.hpp"
#include "model/scenario/scenario.hpp"

namespace lotflow {

/// Reports each setup time that names a family which its machine does not have, or that is listed twice.
void validate_setup_families(const Scenario& scenario, Diagnostics& diagnostics);

}  // namespace lotflow
