#pragma once
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "lotflow/engine/distribution.hpp"
#include "lotflow/engine/time.hpp"
#include "lotflow/model/scenario/objective.hpp"
#include "lotflow/model/scenario/source.hpp"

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

struct Batching {
    int max = 1;
    int min = 1;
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

/// A tool's first job needs no setup, nor does a job of the last one's family unless `times` lists that pair.
struct Setups {
    /// The key `default`: the time of every change that is not listed.
    Time default_time{};
    /// The keys `times` and `to`.
    std::vector<SetupTime> times{};
    Source source{};
};

/// Identical tools that share one queue.
struct Machine {
    std::string name{};
    int count = 1;
    std::vector<Recipe> recipes{};
    Batching batch{};
    /// Each rule breaks the ties of the one before. None means fifo.
    std::vector<Choice> dispatch{};
    std::optional<Setups> setup{};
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

struct Step {
    /// By default the machine's name.
    std::string name{};
    std::string machine{};
    /// A step has a time or a recipe; with neither, each job names the recipe.
    std::optional<Distribution> time{};
    std::string recipe{};
    std::string family{};
    std::vector<Timer> timers{};
    Source source{};

    [[nodiscard]] const std::string& label() const { return name.empty() ? machine : name; }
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
    Source source{};
};

struct OptimizerSettings {
    /// Empty for the default search.
    std::string algorithm{};
    std::int64_t population = 100;
    std::int64_t evaluations = 40'000;
    Source source{};
};

struct Scenario {
    std::string name{};
    TimeUnit time_unit = TimeUnit::hours;
    std::vector<Machine> machines{};
    std::vector<Route> routes{};
    std::vector<Job> jobs{};
    std::vector<Objective> objectives{Objective::weighted_tardiness, Objective::cycle_time_variance,
                                      Objective::timer_violation};
    OptimizerSettings optimizer{};
    Source source{};
};

}  // namespace lotflow
