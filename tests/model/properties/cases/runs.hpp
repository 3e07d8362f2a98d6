#pragma once
#include "model/simulation/simulator.hpp"
#include "tests/model/properties/cases/case.hpp"

namespace lotflow::properties {

struct Run {
    Trace trace;
    Outcome outcome;
    Statistics statistics;
};

[[nodiscard]] Run run_on(Simulator& simulator, const std::vector<std::uint32_t>& sequence);

/// On a fresh simulator.
[[nodiscard]] Run simulate(const Case& input);

/// Where two traces part, if they do. The order within a batch, and that of returns at one instant, do not count.
[[nodiscard]] Faults differences(const Trace& expected, const Trace& found);
[[nodiscard]] Faults differences(const Outcome& expected, const Outcome& found);

/// All that the checker finds in the run's trace, outcome and statistics.
[[nodiscard]] Faults check_run(const Case& input);

}  // namespace lotflow::properties
