#pragma once
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "engine/distribution.hpp"
#include "engine/time.hpp"
#include "model/scenario/date.hpp"
#include "model/scenario/objective.hpp"
#include "model/scenario/source.hpp"

// A scenario is plain data. Fields are named as the YAML keys in docs/scenario.md, and an empty name is an absent key.
namespace lotflow {

struct Parameter {
    std::string name{};
    double value = 0;
    Position position{};
};

/// A dispatching rule or a batch policy, by its registered name.
struct Choice {
    std::string name{};
    std::vector<Parameter> parameters{};
    Position position{};
};

struct Recipe {
    std::string name{};
    Distribution time{};
    Position position{};
};

enum class BatchUnit : std::uint8_t { lots, wafers };

struct Batching {
    int max = 1;
    int min = 1;
    /// What `max` and `min` count, here and on the steps.
    BatchUnit unit = BatchUnit::lots;
    /// Any jobs may share a batch, whatever their families.
    bool compatible = false;
    Choice policy{.name = "greedy"};
    std::optional<Time> max_wait{};
    Source source{};
};

/// The time to change a tool from one family to another.
struct SetupTime {
    /// Empty for a change from any other family.
    std::string from{};
    std::string to{};
    Time time{};
    Position position{};
};

/// After a tool has changed to the family, it runs this many lots before it changes again.
struct MinRun {
    /// Empty for all families that are not listed.
    std::string family{};
    int lots = 0;
    Position position{};
};

enum class ToolChoice : std::uint8_t { lowest, least_setup };

/// A tool's first job needs no setup, nor does a job of the last one's family unless `times` lists that pair.
struct Setups {
    /// The key `default`: the time of every change that is not listed.
    Time default_time{};
    /// The keys `times` and `to`.
    std::vector<SetupTime> times{};
    std::vector<MinRun> min_run{};
    /// Which of several free tools takes a job.
    ToolChoice tool_choice = ToolChoice::lowest;
    Source source{};
};

/// Failures of each tool, by calendar time. They interrupt its work, which resumes after the repair.
struct Breakdowns {
    /// From the end of the last repair.
    Distribution between{};
    Distribution repair{};
    /// Until the first failure; by default as `between`.
    std::optional<Distribution> first{};
    Source source{};
};

/// A planned stop of each tool, by the calendar or by the wafers that it has processed. It waits for the running job.
struct Maintenance {
    std::string name{};
    /// Exactly one of the two. Each counts from when the last stop fell due.
    std::optional<Time> every{};
    std::optional<std::int64_t> every_wafers{};
    /// Tool k of N has its first stop at k / N of this; by default of the interval.
    std::optional<Time> first{};
    std::optional<std::int64_t> first_wafers{};
    Distribution duration{};
    Source source{};
    /// False gives every tool its first stop at the whole of `first` or `first_wafers`.
    bool staggered = true;
};

/// The times at which a machine works, repeated from time 0.
struct Shifts {
    struct Window {
        Time from{};
        Time to{};
    };

    Time period = std::chrono::days{1};
    /// In rising order, apart from each other, and within the period.
    std::vector<Window> work{};
    /// Running work stands still between shifts. Otherwise it is finished.
    bool pause = false;
    Source source{};
};

/// Which of a machine's free tools is offered work first.
enum class ToolOrder : std::uint8_t { lowest, longest_idle };

/// Identical tools that share one queue.
struct Machine {
    std::string name{};
    int count = 1;
    /// Of each tool, for the objective `tool_cost`.
    double cost = 0;
    std::vector<Recipe> recipes{};
    Batching batch{};
    /// Each rule breaks the ties of the one before. None means fifo.
    std::vector<Choice> dispatch{};
    std::optional<Setups> setup{};
    /// Added to each operation, once for a batch.
    Time load{};
    Time unload{};
    std::optional<Breakdowns> breakdowns{};
    std::vector<Maintenance> maintenance{};
    std::optional<Shifts> shifts{};
    ToolOrder tool_order = ToolOrder::lowest;
    /// Groups machines in reports.
    std::string area{};
    /// For `transport`; by default the machine's name.
    std::string location{};
    Source source{};
};

enum class ClockStart : std::uint8_t { batch_end, own_time };
enum class OnExpiry : std::uint8_t { recirculate, record, scrap };

/// A limit on the time from the end of an earlier step to the start of the step that carries the timer.
struct Timer {
    Time limit{};
    /// The nearest earlier step of this name; by default the previous step.
    std::string from{};
    ClockStart starts = ClockStart::batch_end;
    OnExpiry on_expiry = OnExpiry::recirculate;
    int max_repeats = 3;
    Source source{};
};

/// A machine that can do a step, with a time or a recipe as on a step.
struct Alternative {
    std::string machine{};
    std::optional<Distribution> time{};
    std::string recipe{};
    std::string family{};
    Source source{};
};

/// What a step's time is for: each lot, each wafer of the lot, or the batch, whose members then share one draw.
enum class TimePer : std::uint8_t { lot, wafer, batch };

/// A step's own limits, in place of its machine's.
struct StepBatch {
    std::optional<int> min{};
    std::optional<int> max{};
    Source source{};
};

struct Rework {
    /// The nearest step of this name, from this one back; by default this one.
    std::string to{};
    /// At least 0, and below 1.
    double chance = 0;
    Source source{};
};

struct Step {
    /// By default the machine's name.
    std::string name{};
    std::string machine{};
    /// A step has a time or a recipe; with neither, each job names the recipe.
    std::optional<Distribution> time{};
    std::string recipe{};
    std::string family{};
    std::vector<Timer> timers{};
    /// In place of `machine`, `time`, `recipe` and `family`. Each is on a different machine.
    std::vector<Alternative> alternatives{};
    TimePer per = TimePer::lot;
    /// Cascading, by at most one of the two. A lot of n wafers takes time + (n - 1) * wafer_interval, and the tool
    /// takes its next lot after n * wafer_interval; or the lot takes its time, and the tool is free after lot_interval.
    std::optional<Time> wafer_interval{};
    std::optional<Time> lot_interval{};
    StepBatch batch{};
    /// The time to change to this step's family, in place of the machine's.
    std::optional<Time> setup_time{};
    /// The step runs in whatever setup the tool has, and leaves it so.
    bool any_setup = false;
    /// The share of lots that do the step, from 0 to 1.
    double sample = 1;
    std::optional<Rework> rework{};
    /// The nearest earlier step of this name, on the same machine. Neither step has alternatives.
    std::string same_tool_as{};
    Source source{};

    /// Its name, or else its first machine's.
    [[nodiscard]] const std::string& label() const {
        if (!name.empty()) return name;
        return alternatives.empty() ? machine : alternatives.front().machine;
    }
};

struct Route {
    std::string name{};
    std::vector<Step> steps{};
    Source source{};
};

/// The recipe of one job at the steps of one name.
struct JobRecipe {
    std::string step{};
    std::string recipe{};
    Position position{};
};

inline constexpr int kDefaultWafers = 25;

struct Job {
    std::string id{};
    /// The name of a route; or else `steps` is the job's own route.
    std::string route{};
    std::vector<Step> steps{};
    std::vector<JobRecipe> recipes{};
    Time ready{};
    std::optional<Time> due{};
    double weight = 1;
    int priority = 0;
    int wafers = kDefaultWafers;
    /// Groups jobs in reports; by default the route's name.
    std::string product{};
    /// For a lot that is already in process: it begins at the first step of this name.
    std::string at_step{};
    Source source{};
};

/// A stream of new lots.
struct Release {
    /// By default the route's name. Several streams may share one.
    std::string product{};
    std::string route{};
    std::vector<JobRecipe> recipes{};
    Distribution every{};
    /// The time of the first release.
    Distribution first{};
    /// The lots of each release.
    int lots = 1;
    /// The number of releases; endless by default.
    std::optional<std::int64_t> count{};
    /// From the planned release.
    std::optional<Time> due_after{};
    double weight = 1;
    int priority = 0;
    int wafers = kDefaultWafers;
    Source source{};
};

/// The time that a lot takes from the machine of one step to that of the next.
struct Transport {
    /// Between two locations, in one direction.
    struct Leg {
        std::string from{};
        std::string to{};
        Distribution time{};
        Position position{};
    };

    /// The key `default`: the time of every move that is not listed.
    Distribution default_time{};
    std::vector<Leg> times{};
    Source source{};
};

struct SimulationSettings {
    /// The end of a run, warm-up included. Without it, a run lasts until all jobs have left.
    std::optional<Time> until{};
    /// Results count only what follows. It needs an `until` that is later.
    Time warmup{};
    int replications = 1;
    Source source{};
};

/// What a search decides of the schedule: one sequence of jobs, the order of all operations, or nothing.
enum class ScheduleKeys : std::uint8_t { sequence, operations, none };

/// A setting whose value the search chooses.
struct Decision {
    /// As `--set` takes it.
    std::string path{};
    /// In YAML. A range is spelt out.
    std::vector<std::string> values{};
    /// The range in YAML, if the values come from one. Neighbouring values are then alike.
    std::string range{};
    Position position{};
};

/// Bounds on an objective, in the scenario's time unit.
struct Constraint {
    Objective objective{};
    std::optional<double> at_most{};
    std::optional<double> at_least{};
    Source source{};
};

struct OptimizerSettings {
    /// Empty for the default search.
    std::string algorithm{};
    std::int64_t population = 100;
    std::int64_t evaluations = 40'000;
    /// By default `sequence` where a machine follows the sequence, and else `none`.
    std::optional<ScheduleKeys> keys{};
    std::vector<Decision> decisions{};
    std::vector<Constraint> constraints{};
    /// The runs that measure each point of a random scenario's front again; 0 for none. By default 10, or
    /// `simulation.replications` if that is more.
    std::optional<int> fresh_replications{};
    Source source{};
};

struct Scenario {
    std::string name{};
    TimeUnit time_unit = TimeUnit::hours;
    /// The date of time 0. With it, files may give instants as dates, and reports show them so.
    std::optional<Date> start{};
    std::vector<Machine> machines{};
    std::vector<Route> routes{};
    std::vector<Job> jobs{};
    std::vector<Release> releases{};
    /// CONWIP: streams release no lot while this many are in the fab.
    std::optional<std::int64_t> wip_cap{};
    Transport transport{};
    SimulationSettings simulation{};
    std::vector<Objective> objectives{Objective::weighted_tardiness, Objective::cycle_time_variance,
                                      Objective::timer_violation};
    OptimizerSettings optimizer{};
    Source source{};
};

}  // namespace lotflow
