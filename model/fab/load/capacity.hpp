#pragma once
#include "model/scenario/scenario.hpp"

// How much of its time a machine can work, by its stops.
namespace lotflow {

/// How far the pattern of shifts has come at `now`. With dates it began on the Monday of the first week, so that its
/// hours are those of the clock and its days those of the week.
[[nodiscard]] Time place_in_pattern(const Scenario& scenario, const Shifts& shifts, Time now);

/// An estimate of the share of time that is on shift and free of breakdowns and of maintenance by the calendar.
[[nodiscard]] double expected_working_share(const Scenario& scenario, const Machine& machine);

/// Whether some stops begin only when the run is over. Neither share counts those.
[[nodiscard]] bool has_stops_after_run(const Scenario& scenario, const Machine& machine);

/// For how long one batch can hold a tool; `longest` is kNever if nothing bounds it.
struct HoldTimes {
    Time shortest = kNever;
    Time longest{};
};

/// A share of time that the machine's work cannot exceed in the long run, under any schedule. It leaves maintenance
/// out, which may slip into free time, or be done once for several times that it fell due.
[[nodiscard]] double greatest_working_share(const Scenario& scenario, const Machine& machine, HoldTimes holds);

}  // namespace lotflow
