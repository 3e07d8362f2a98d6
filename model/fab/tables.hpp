#pragma once
#include <cstdint>
#include <deque>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "model/fab/ids.hpp"
#include "model/rules/batch_policy.hpp"
#include "model/scenario/scenario.hpp"

// A scenario as the simulator reads it: flat arrays, with every name resolved to an index or a pointer.
namespace lotflow {

struct StepRow;

/// The first of a machine's decision scores that tells the jobs of a lane apart.
struct LeadingScore {
    /// It has an urgency or depends on the job alone, and the jobs of a lane share their setup.
    bool suits_tree = false;
    /// A later score tells them apart too.
    bool leaves_ties = false;
    std::size_t index = 0;
    Urgency (*urgency)(const WaitingJob&) = nullptr;
};

struct MachineRow {
    /// It starts the front of its queue on its first free tool, with nothing to hold or weigh up.
    bool is_plain = true;
    /// `dispatch: sequence`: the machine works through a line, not a ranked queue.
    bool keeps_line = false;
    /// Its batches may have setups, random times, cascades or interruptions.
    bool is_eventful = false;
    bool has_setups = false;
    bool has_stops = false;
    /// Dedication or minimum runs: a lot that one free tool cannot take may suit another.
    bool tools_differ = false;
    bool has_min_runs = false;
    bool prefers_least_setup = false;
    /// A rule or the policy needs forecasts.
    bool looks_ahead = false;
    /// Otherwise `decision_scores` are equal within a lane.
    bool scores_every_job = false;
    /// It has an arrival score, or its lanes may have urgency trees.
    bool weighs_arrivals = false;
    /// Some of its batches have a `min`.
    bool has_minimums = false;
    LocationId location = kNo<LocationId>;
    Range<ToolId> tools{};
    Range<LaneId> lanes{};
    Time max_wait = kNever;
    const Machine* written = nullptr;
    /// The first rule, if its score is known on arrival. The others are applied at each decision.
    Score arrival_score{};
    std::vector<Score> decision_scores{};
    LeadingScore leading_score{};
    const BatchPolicyType* policy = nullptr;
    BatchDecider decider{};
};

/// What it takes to set a tool up for one family.
struct FamilyRow {
    Time from_others{};
    std::uint32_t min_run = 0;
    /// Sorted.
    std::vector<std::pair<FamilyId, Time>> from{};
};

inline constexpr std::uint64_t kEndless = std::uint64_t{1} << 62;

/// The part of a machine's queue whose jobs may share a batch.
struct LaneRow {
    MachineId machine{};
    /// How many lots pass through it in a run; kEndless with an endless stream.
    std::uint64_t job_count = 0;
    /// Under a `wip_cap`: the least and the most that one of its lots counts towards a batch, and its largest `min`.
    std::uint32_t least_size = kNo<std::uint32_t>;
    std::uint32_t most_size = 0;
    std::uint32_t most_min = 0;
    /// Streams feed it, and `wip_cap` may let in too few of their lots to reach a `min`.
    bool outgrows_cap = false;
};

/// How the time of an operation comes about: draw * factor + extra.
struct Timing {
    Distribution draw{};
    Time extra{};
    /// When a cascading tool takes its next lot.
    Time interval = kNever;
    std::uint32_t factor = 1;
    /// The members of a batch share one draw.
    bool per_batch = false;
};

/// What a step asks of a machine.
struct Work {
    const StepRow* step = nullptr;
    /// Expected, from the start to the end of the operation.
    Time time{};
    MachineId machine{};
    LaneId lane{};
    FamilyId family = kNo<FamilyId>;
    std::uint32_t batch_min = 1;
    std::uint32_t batch_max = 1;
    /// What the lot counts towards those limits.
    std::uint32_t size = 1;
    /// Which of its step's alternatives this is.
    std::uint16_t option = 0;
    /// No earlier step of the route uses the machine.
    bool first_visit = false;
    /// No later step of the route uses the lane, and a tool there may wait for this job.
    bool awaited = false;
    /// The time is not random, and the tool does not cascade.
    bool is_fixed = true;
    Timing timing{};
    /// In place of the family's; kNever if the step has none.
    Time setup_time = kNever;
};

struct TimerRow {
    Time limit{};
    /// Its number within the route, and so the place of its clock among a lot's.
    std::uint32_t slot = 0;
    ClockStart starts = ClockStart::batch_end;
    OnExpiry on_expiry = OnExpiry::record;
    std::uint32_t max_repeats = 0;
    /// Its number among the timers as written, which the variants of a route share.
    std::uint32_t written = 0;
    const StepRow* from = nullptr;
    const StepRow* step = nullptr;
};

/// The steps of a route are neighbours in memory, so pointers to them compare and advance as the route does.
struct StepRow {
    static constexpr std::uint32_t kNoSlot = kNo<std::uint32_t>;

    /// The timers that this step must start within, and those that its end starts.
    std::span<const TimerRow> timers{};
    std::span<const TimerRow> starts_timers{};
    bool last = false;
    /// A lot goes from here straight into the next step's queue, or out: no rework, sampling or transport.
    bool leads_straight_on = true;
    /// It has one machine, which awaits no lot, and no dedication.
    bool is_plain = true;
    /// Where the lot remembers the tool of this step, and where it finds the tool that it must use.
    std::uint32_t saves_tool = kNoSlot;
    std::uint32_t needs_tool = kNoSlot;
    std::uint32_t wafers = 0;
    /// The first alternative, and the others.
    Work work{};
    std::span<Work> alternatives{};
    double sample = 1;
    double rework_chance = 0;
    const StepRow* rework_to = nullptr;
    /// The expected time of this step and all after it: for a lot that does this step, and for one that may skip it.
    Time remaining_work{};
    Time expected_work{};
    /// Holds every timer that may be running while a lot waits for this step.
    std::span<const TimerRow> open_timers{};
    const Step* written = nullptr;

    template <class Visitor>
    void each_work(Visitor visit) const {
        visit(work);
        for (const Work& other : alternatives) visit(other);
    }

    template <class Visitor>
    void each_work(Visitor visit) {
        visit(work);
        for (Work& other : alternatives) visit(other);
    }
};

/// A route with its recipes and lot size chosen. Jobs that agree in all three share one.
struct RouteRow {
    std::vector<StepRow> steps;
    /// The first visit to each machine that keeps a line.
    std::vector<const Work*> line_visits;
    /// Under a `wip_cap`, the work that is `awaited`.
    std::vector<const Work*> awaited_visits;
    /// In the order of the timed steps, and the same rows in the order of their `from` steps.
    std::vector<TimerRow> timers;
    std::vector<TimerRow> timers_by_start;
    /// All steps' second and later alternatives.
    std::vector<Work> alternatives;
    /// The scenario's jobs on it, and the lots that streams will release onto it.
    std::uint64_t job_count = 0;
    std::uint64_t released_count = 0;
    /// What a lot needs room for: its places in further queues, and the tools that it must come back to.
    std::uint32_t most_alternatives = 0;
    std::uint32_t remembered_tools = 0;

    [[nodiscard]] const StepRow* end() const { return steps.data() + steps.size(); }
    [[nodiscard]] std::uint32_t place_of(const StepRow* step) const {
        return static_cast<std::uint32_t>(step - steps.data());
    }
};

/// Where the lots of one job or one release stream begin.
struct OriginRow {
    const RouteRow* route = nullptr;
    const StepRow* first_step = nullptr;
    std::uint32_t product = 0;

    /// Whether its lots begin after the timer's `from`, and have the timed step ahead.
    [[nodiscard]] bool begins_within(const TimerRow& timer) const {
        return timer.from < first_step && first_step <= timer.step && timer.from->sample > 0;
    }
};

struct WrittenTimer {
    /// The name of the route, or of the job whose own route it is.
    std::string_view route;
    const TimerRow* row = nullptr;
};

/// Whether the machine has `dispatch: sequence` or ranks by `priority`.
[[nodiscard]] bool follows_sequence(const Machine& machine);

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
    std::vector<OriginRow> jobs;
    std::vector<OriginRow> streams;
    std::vector<std::string> products;
    std::vector<WrittenTimer> written_timers;
    /// For each location, the legs that end there.
    Table<LocationId, std::vector<std::pair<LocationId, const Distribution*>>> legs_to;
    std::uint32_t tool_count = 0;
    /// Some machine needs forecasts.
    bool looks_ahead = false;
    bool is_random = false;
    bool has_transport = false;
    bool has_stops = false;

    /// The listed jobs whose `at_step` lies inside a timer.
    [[nodiscard]] std::size_t jobs_within_timers() const;

    [[nodiscard]] const Distribution& transport(MachineId from, MachineId to) const {
        if (machines[to].location != kNo<LocationId>) {
            for (const auto& [start, time] : legs_to[machines[to].location]) {
                if (start == machines[from].location) return *time;
            }
        }
        return scenario.transport.default_time;
    }
};

}  // namespace lotflow
