#pragma once
#include "model/scenario/scenario.hpp"

namespace lotflow {

/// A benchmark's numbers have no unit. If they are too many hours for a clock to hold, this makes them seconds.
void count_seconds_if_long(Scenario& benchmark);

}  // namespace lotflow
