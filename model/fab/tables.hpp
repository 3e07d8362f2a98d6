#pragma once
#include <cstdint>
#include <deque>
#include <span>
#include <utility>
#include <vector>

#include "lotflow/model/fab/ids.hpp"
#include "lotflow/model/rules/batch_policy.hpp"
#include "lotflow/model/scenario/scenario.hpp"

// A scenario as the simulator reads it: flat arrays, with every name resolved to an index or a pointer.
namespace lotflow {

struct StepRow;

struct MachineRow {
    /// It starts the front of its queue on its first free tool, with nothing to hold or weigh up.
    bool is_plain = true;
    /// `dispatch: sequence`: the machine works through a line, not a ranked queue.
    bool keeps_line = false;
    bool has_setups = false;
    /// A rule or the policy needs forecasts.
    bool looks_ahead = false;
    /// Otherwise `decision_scores` are equal within a lane.
    bool scores_every_job = false;
    Range<ToolId> tools{};
    Range<LaneId> lanes{};
    Time max_wait = kNever;
    const Machine* written = nullptr;
    /// The first rule, if its score is known on arrival. The others are applied at each decision.
    Score arrival_score{};
    std::vector<Score> decision_scores{};
    const BatchPolicyType* policy = nullptr;
    BatchDecider decider{};
};

/// What it takes to set a tool up for one family.
struct FamilyRow {
    Time from_others{};
    /// Sorted.
    std::vector<std::pair<FamilyId, Time>> from{};
};

/// The part of a machine's queue whose jobs may share a batch.
struct LaneRow {
    MachineId machine{};
    /// How many of the scenario's jobs pass through it.
    std::uint64_t job_count = 0;
};

/// What a step asks of a machine.
struct Work {
    const StepRow* step = nullptr;
    Time time{};
    MachineId machine{};
    LaneId lane{};
    FamilyId family = kNo<FamilyId>;
    std::uint32_t batch_min = 1;
    std::uint32_t batch_max = 1;
    /// No earlier step of the route uses the machine.
    bool first_visit = false;
    /// No later step of the route uses the lane, and a batch there may be held for this job.
    bool awaited = false;
};

struct TimerRow {
    Time limit{};
    /// Its number within the route, and so the place of its clock among a lot's.
    std::uint32_t slot = 0;
    ClockStart starts = ClockStart::batch_end;
    OnExpiry on_expiry = OnExpiry::record;
    std::uint32_t max_repeats = 0;
    const StepRow* from = nullptr;
    const StepRow* step = nullptr;
};

/// The steps of a route are neighbours in memory, so pointers to them compare and advance as the route does.
struct StepRow {
    Work work{};
    /// The timers that this step must start within, and those that its end starts.
    std::span<const TimerRow> timers{};
    std::span<const TimerRow> starts_timers{};
    bool last = false;
    /// The expected time of this step and all after it.
    Time remaining_work{};
    /// Holds every timer that may be running while a lot waits for this step.
    std::span<const TimerRow> open_timers{};
    const Step* written = nullptr;
};

/// A route with its recipes chosen. Jobs that agree in both share one.
struct RouteRow {
    std::vector<StepRow> steps;
    /// The first visit to each machine that keeps a line.
    std::vector<const Work*> line_visits;
    /// In the order of the timed steps, and the same rows in the order of their `from` steps.
    std::vector<TimerRow> timers;
    std::vector<TimerRow> timers_by_start;
    std::uint64_t job_count = 0;

    [[nodiscard]] const StepRow* end() const { return steps.data() + steps.size(); }
    [[nodiscard]] std::uint32_t place_of(const StepRow* step) const {
        return static_cast<std::uint32_t>(step - steps.data());
    }
};

/// Its rows point into it, so it stays where it was made.
struct FabTables {
    /// The scenario must be valid.
    explicit FabTables(Scenario valid);
    FabTables(const FabTables&) = delete;
    FabTables& operator=(const FabTables&) = delete;

    Scenario scenario;
    Table<MachineId, MachineRow> machines;
    Table<LaneId, LaneRow> lanes;
    Table<FamilyId, FamilyRow> families;
    std::deque<RouteRow> routes;
    std::vector<const RouteRow*> route_of_job;
    std::uint32_t tool_count = 0;
    /// Some machine needs forecasts.
    bool looks_ahead = false;
};

}  // namespace lotflow
