#pragma once
#include <cstdint>
#include <vector>

#include "lotflow/model/fab/ids.hpp"
#include "lotflow/model/rules/rule.hpp"
#include "lotflow/model/scenario/scenario.hpp"

// A scenario as the simulator reads it: flat arrays, with every name resolved to an index.
namespace lotflow {

struct MachineRow {
    Range<ToolId> tools;
    Range<LaneId> lanes;
    /// `dispatch: sequence`: the machine works through a line, not a ranked queue.
    bool keeps_line = false;
    /// Empty for fifo.
    Score score;
    Time max_wait = kNever;
};

/// The part of a machine's queue whose jobs may share a batch.
struct LaneRow {
    MachineId machine{};
    /// How many of the scenario's jobs pass through it.
    std::uint32_t job_count = 0;
};

/// What a step asks of a machine.
struct Work {
    Time time{};
    MachineId machine{};
    LaneId lane{};
    std::uint32_t batch_min = 1;
    std::uint32_t batch_max = 1;
    /// No earlier step of the route uses the machine.
    bool first_visit = false;
    /// No later step of the route uses the lane, and a batch there may be held for this job.
    bool awaited = false;
};

struct TimerRow {
    Time limit{};
    StepId from{};
    StepId step{};
    /// Its number within the route, and so the place of its clock among a lot's.
    std::uint32_t slot = 0;
    std::uint32_t max_repeats = 0;
    ClockStart starts = ClockStart::batch_end;
    OnExpiry on_expiry = OnExpiry::record;
};

struct StepRow {
    Work work;
    /// The timers that this step must start within.
    Range<TimerId> timers;
    /// The timers that this step's end starts: a range of `timers_by_start`.
    Range<TimerId> starts_timers;
    bool last = false;
};

/// A job's first visit to a machine that keeps a line.
struct LineVisit {
    StepId step{};
    MachineId machine{};
    LaneId lane{};
};

/// A route with its recipes chosen. Jobs that agree in both share one.
struct RouteRow {
    Range<StepId> steps;
    Range<TimerId> timers;
    std::vector<LineVisit> line_visits;
    /// The steps as the scenario gives them.
    const std::vector<Step>* written = nullptr;
};

struct FabTables {
    Scenario scenario;
    Table<MachineId, MachineRow> machines;
    Table<ToolId, MachineId> machine_of_tool;
    Table<LaneId, LaneRow> lanes;
    Table<RouteId, RouteRow> routes;
    Table<StepId, StepRow> steps;
    /// Within a route, in the order of the timed steps.
    Table<TimerId, TimerRow> timers;
    /// The same rows, in the order of their `from` steps.
    Table<TimerId, TimerRow> timers_by_start;
    Table<LotId, RouteId> route_of_job;
    /// The most timers that one route has.
    std::uint32_t timer_slots = 0;
    bool has_expiring_timers = false;

    [[nodiscard]] const Step& written_step(RouteId route, StepId step) const {
        return (*routes[route].written)[routes[route].steps.offset_of(step)];
    }
    [[nodiscard]] const Machine& written_machine(MachineId machine) const {
        return scenario.machines[index_of(machine)];
    }
};

/// Fills the tables from their scenario, which must be valid. They refer to it, so they cannot be copied afterwards.
void compile(FabTables& tables);

}  // namespace lotflow
