#pragma once
#include "model/scenario/scenario.hpp"

namespace lotflow::fuzz {

/// Checks that a valid scenario can be written and read again, and that a short run of it gives finite results or an
/// explanation.
void exercise(Scenario scenario);

}  // namespace lotflow::fuzz
