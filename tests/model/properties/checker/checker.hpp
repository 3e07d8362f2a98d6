#pragma once
#include "model/results/outcome.hpp"
#include "model/results/statistics.hpp"
#include "model/results/trace.hpp"
#include "tests/model/properties/cases/case.hpp"

namespace lotflow::properties {

/// Every way in which the trace breaks the scenario. It shares no code with the simulator.
[[nodiscard]] Faults check_trace(const Scenario& scenario, const Trace& trace);

/// The objectives on which the outcome differs from a sound trace.
[[nodiscard]] Faults check_objectives(const Scenario& scenario, const Trace& trace, const Outcome& outcome);

/// The figures on which the statistics differ from a sound trace.
[[nodiscard]] Faults check_statistics(const Scenario& scenario, const Trace& trace, const Statistics& statistics);

/// Equal but for rounding. A NaN is close to nothing.
[[nodiscard]] bool close(double one, double other);

}  // namespace lotflow::properties
