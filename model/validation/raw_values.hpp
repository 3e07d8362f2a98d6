#pragma once
#include "model/scenario/diagnostics.hpp"
#include "model/scenario/scenario.hpp"

namespace lotflow::validation {

/// Reports values that no file can give but a program can, and that even a message could not spell: a number cast to
/// an enumeration, or a start beyond all calendars. Returns whether there is none.
bool check_raw_values(const Scenario& scenario, Diagnostics& diagnostics);

}  // namespace lotflow::validation
