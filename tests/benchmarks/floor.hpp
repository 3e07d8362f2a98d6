#pragma once
#include <optional>

#include "model/scenario/scenario.hpp"
#include "tests/benchmarks/measure.hpp"

namespace lotflow::benchmarks {

/// The floor is an outside program that has the two-stage problem and its 40,000-evaluation search hard-coded.
/// This runs it on the jobs and the batch policy of a two-stage scenario. Empty if the floor was not built.
[[nodiscard]] std::optional<Contender> floor_on(const Scenario& scenario);

}  // namespace lotflow::benchmarks
