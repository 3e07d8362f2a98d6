#pragma once
#include <string>

#include "model/simulation/floor/floor.hpp"

namespace lotflow {

/// Says who waits for whom in a fab where work remains and nothing can start.
[[nodiscard]] std::string describe_deadlock(Floor& floor);

/// Names the machines whose lots wait for tools that never come back from their stops; empty if there are none.
[[nodiscard]] std::string describe_endless_stops(const Stations& stations);

}  // namespace lotflow
