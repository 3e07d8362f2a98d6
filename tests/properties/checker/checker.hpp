#pragma once
#include "lotflow/model/simulation/outcome.hpp"
#include "lotflow/model/simulation/trace.hpp"
#include "properties/cases/case.hpp"

namespace lotflow::properties {

/// Every way in which the trace breaks the scenario. It shares no code with the simulator.
[[nodiscard]] Faults check_trace(const Scenario& scenario, const Trace& trace);

/// The objectives on which the outcome differs from a sound trace.
[[nodiscard]] Faults check_objectives(const Scenario& scenario, const Trace& trace, const Outcome& outcome);

/// Equal but for rounding. A NaN is close to nothing.
[[nodiscard]] bool close(double one, double other);

}  // namespace lotflow::properties
