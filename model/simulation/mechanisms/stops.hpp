#pragma once
#include "model/simulation/floor/floor.hpp"
#include "model/simulation/lots/chance.hpp"

// Breakdowns, maintenance and shifts. For machines that have any, they decide when a tool is free.
//
// An interruption cancels no event. It adds its length to the tool's `pauses`, and an event that finds more pauses than
// when it was scheduled moves on by the difference.
namespace lotflow::stops {

/// Schedules the first stops on a floor that has been cleared.
void begin(Floor& floor, const Chance& chance);
/// Applies the next of the `stop_events`, and returns the machine that it is about.
MachineId apply_next(Floor& floor);
/// The tool's work no longer holds it. It becomes free unless a stop has waited for that.
void release(Floor& floor, ToolId id);
/// Whether a tool of the machine is stopped.
[[nodiscard]] bool hold_up(const Floor& floor, MachineId machine);

}  // namespace lotflow::stops
