#include "lotflow/model/scenario/validate.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <unordered_set>

#include <fmt/core.h>

#include "lotflow/model/rules/catalogue.hpp"
#include "lotflow/model/scenario/limits.hpp"
#include "lotflow/model/scenario/name_index.hpp"
#include "lotflow/model/scenario/setup_families.hpp"
#include "lotflow/model/scenario/spelling.hpp"

namespace lotflow {
namespace {

/// Names an item in a message. The text is only put together when there is something to report.
struct Subject {
    std::string_view kind;
    std::string_view name;

    [[nodiscard]] std::string text() const {
        return name.empty() ? fmt::format("the {}", kind) : fmt::format("{} {}", kind, in_quotes(name));
    }
};

struct KnownMachine {
    const Machine* machine = nullptr;
    NameIndex<const Recipe*> recipes;
};

/// The steps of one name in one route.
struct KnownStep {
    /// Whether one of them has neither a time nor a recipe.
    bool is_open = false;
    /// The machines of the open ones, and how many of them each has.
    NameIndex<int> open_visits;
};

struct KnownRoute {
    const Source* source = nullptr;
    NameIndex<KnownStep> steps;
    std::vector<std::string_view> open_steps;
    std::int64_t length = 0;
    /// Of the steps that are not open, in microseconds.
    double work = 0;
};

class Validator {
public:
    explicit Validator(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

    void check(const Scenario& scenario) {
        for (const Machine& machine : scenario.machines) check_machine(machine);
        for (const Route& route : scenario.routes) check_route(route);
        ids_.reserve(scenario.jobs.size());
        for (const Job& job : scenario.jobs) check_job(job);
        validate_setup_families(scenario, diagnostics_);
        check_totals(scenario);
        check_objectives(scenario);
        const OptimizerSettings& optimizer = scenario.optimizer;
        check_range({"optimizer", ""}, optimizer.source, "population", optimizer.population, 2, limits::kPopulation);
        check_range({"optimizer", ""}, optimizer.source, "evaluations", optimizer.evaluations, 1, limits::kEvaluations);
    }

private:
    template <class... Values>
    void error(const Position& position, fmt::format_string<Values...> message, Values&&... values) {
        diagnostics_.error(position, fmt::format(message, std::forward<Values>(values)...));
    }

    bool check_range(Subject subject, const Source& source, std::string_view key, std::int64_t value, std::int64_t low,
                     std::int64_t high) {
        if (value >= low && value <= high) return true;
        error(source.of(key), "{} of {} is {}; it must be from {} to {}", key, subject.text(), value, low, high);
        return false;
    }

    void check_time(Subject subject, const Position& position, std::string_view key, Time time,
                    Time earliest = Time::zero()) {
        if (time >= earliest && time <= kMaxTime) return;
        error(position, "{} of {} {}", key, subject.text(),
              time < Time::zero() && earliest == Time::zero() ? "is negative; it must be 0 or more"
                                                              : "is too large; the limit is about 36,000 years");
    }

    /// The mean in microseconds.
    double check_distribution(Subject subject, const Position& position, const Distribution& time) {
        for (const Time parameter : time.parameters()) check_time(subject, position, "time", parameter);
        return work_of(time);
    }

    static double work_of(const Distribution& time) {
        const auto is_valid = [](Time parameter) { return parameter >= Time::zero() && parameter <= kMaxTime; };
        const auto& parameters = time.parameters();
        return std::all_of(parameters.begin(), parameters.end(), is_valid) ? in_microseconds(time.mean()) : 0;
    }

    void report_repeat(Subject subject, const Position& position, const Position& first) {
        const bool is_nearby = first.line > 0 && first.file == position.file;
        error(position, "{} is defined twice{}; each needs a name of its own", subject.text(),
              is_nearby ? fmt::format(", first on line {}", first.line) : "");
    }

    void check_machine(const Machine& machine) {
        const Subject subject{"machine", machine.name};
        const Position& position = machine.source.position;
        if (machine.name.empty()) error(position, "a machine has no name");
        KnownMachine& known = machines_[machine.name];
        if (known.machine != nullptr) return report_repeat(subject, position, known.machine->source.position);
        known.machine = &machine;
        if (check_range(subject, machine.source, "count", machine.count, 1, limits::kTools)) tools_ += machine.count;
        for (const Recipe& recipe : machine.recipes) {
            if (recipe.name.empty()) error(recipe.position, "a recipe of {} has no name", subject.text());
            const Recipe*& first = known.recipes[recipe.name];
            if (first != nullptr) report_repeat({"recipe", recipe.name}, recipe.position, first->position);
            first = &recipe;
            check_distribution({"recipe", recipe.name}, recipe.position, recipe.time);
        }
        check_batching({"the batches of machine", machine.name}, machine.batch);
        if (machine.setup) check_setups({"a setup of machine", machine.name}, *machine.setup);
        validate_choices(machine, diagnostics_);
    }

    void check_setups(Subject subject, const Setups& setups) {
        check_time(subject, setups.source.of("default"), "time", setups.default_time);
        for (const SetupTime& change : setups.times) check_time(subject, change.position, "time", change.time);
    }

    void check_batching(Subject subject, const Batching& batch) {
        const bool has_max = check_range(subject, batch.source, "max", batch.max, 1, limits::kBatchSize);
        const bool has_min = check_range(subject, batch.source, "min", batch.min, 1, limits::kBatchSize);
        if (has_min && has_max && batch.min > batch.max) {
            error(batch.source.of("min"), "min of {} is {}; it must not be above max, which is {}", subject.text(),
                  batch.min, batch.max);
        }
        if (batch.max_wait) check_time(subject, batch.source.of("max_wait"), "max_wait", *batch.max_wait);
    }

    void check_route(const Route& route) {
        const Subject subject{"route", route.name};
        const Position& position = route.source.position;
        if (route.name.empty()) error(position, "a route has no name");
        KnownRoute& known = routes_[route.name];
        if (known.source != nullptr) return report_repeat(subject, position, known.source->position);
        if (route.steps.empty()) error(position, "{} has no steps; it needs at least one", subject.text());
        known = check_steps(subject, route.source, route.steps);
    }

    KnownRoute check_steps(Subject owner, const Source& source, const std::vector<Step>& steps) {
        KnownRoute route{.source = &source, .steps{}, .open_steps{}, .length = std::ssize(steps)};
        check_range(owner, source, "the number of steps", route.length, 0, limits::kStepsOfRoute);
        for (const Step& step : steps) {
            route.work += check_step(step);
            // The route holds only the earlier steps so far, which are those that a timer may name.
            for (const Timer& timer : step.timers) check_timer(timer, step, route);
            KnownStep& known = route.steps[step.label()];
            if (step.time || !step.recipe.empty()) continue;
            if (!known.is_open) route.open_steps.push_back(step.label());
            known.is_open = true;
            ++known.open_visits[step.machine];
        }
        return route;
    }

    /// The step's work in microseconds, where the step itself settles it.
    double check_step(const Step& step) {
        const Subject subject{"step", step.label()};
        const Source& source = step.source;
        const KnownMachine* machine = machines_.find(step.machine);
        if (step.machine.empty()) {
            error(source.position, "{} has no machine; add 'machine: NAME'", subject.text());
        } else if (machine == nullptr) {
            diagnostics_.error(source.of("machine"), machines_.unknown("machine", step.machine));
        }
        if (step.time && !step.recipe.empty()) {
            error(source.of("recipe"), "{} has both a time and a recipe; keep one", subject.text());
        }
        if (!step.time && !step.family.empty()) {
            error(source.of("family"), "{} has a family but no time; without a time, its recipe is its family",
                  subject.text());
        }
        check_range(subject, source, "the number of timers", std::ssize(step.timers), 0, limits::kTimersOfStep);
        if (step.time) return check_distribution(subject, source.of("time"), *step.time);
        if (machine == nullptr) return 0;
        if (!step.recipe.empty()) return check_recipe(*machine, step.recipe, source.of("recipe"));
        if (machine->recipes.names().empty()) {
            error(source.position, "{} has no time, and machine {} has no recipes; add 'time: DURATION'",
                  subject.text(), in_quotes(step.machine));
        }
        return 0;
    }

    /// The recipe's work in microseconds.
    double check_recipe(const KnownMachine& machine, std::string_view name, const Position& position) {
        if (const auto* recipe = machine.recipes.find(name)) return work_of((*recipe)->time);
        error(position, "on machine {}, {}", in_quotes(machine.machine->name), machine.recipes.unknown("recipe", name));
        return 0;
    }

    void check_timer(const Timer& timer, const Step& step, const KnownRoute& earlier) {
        const Subject subject{"the timer of step", step.label()};
        check_time(subject, timer.source.of("limit"), "limit", timer.limit);
        check_range(subject, timer.source, "max_repeats", timer.max_repeats, 0, limits::kRepeats);
        if (earlier.steps.names().empty()) {
            error(timer.source.position,
                  "{} has no earlier step to start its clock; a timer belongs on the step that must start in time",
                  subject.text());
        } else if (!timer.from.empty() && earlier.steps.find(timer.from) == nullptr) {
            diagnostics_.error(timer.source.of("from"), earlier.steps.unknown("earlier step", timer.from));
        }
    }

    void check_job(const Job& job) {
        const Subject subject{"job", job.id};
        const Source& source = job.source;
        if (job.id.empty()) {
            error(source.position, "a job has no id; each needs one of its own");
        } else if (const auto [first, is_new] = ids_.try_emplace(job.id, &source); !is_new) {
            report_repeat({"job id", job.id}, source.of("id"), first->second->of("id"));
        }
        check_time(subject, source.of("ready"), "ready", job.ready);
        if (job.due) check_time(subject, source.of("due"), "due", *job.due, -kMaxTime);
        if (std::isnan(job.weight) || job.weight < 0 || job.weight > limits::kWeight) {
            error(source.of("weight"), "weight of {} is {}; it must be from 0 to {:g}", subject.text(), job.weight,
                  limits::kWeight);
        }
        check_range(subject, source, "priority", job.priority, -limits::kPriority, limits::kPriority);

        if (job.route.empty() && job.steps.empty()) {
            error(source.of("route"), "{} has no route; name one, or list its steps", subject.text());
        } else if (job.route.empty()) {
            check_job_on(check_steps(subject, source, job.steps), job);
        } else if (!job.steps.empty()) {
            error(source.of("route"), "{} names a route and has steps of its own; keep one", subject.text());
        } else if (const KnownRoute* route = routes_.find(job.route)) {
            check_job_on(*route, job);
        } else {
            diagnostics_.error(source.of("route"), routes_.unknown("route", job.route));
        }
    }

    void check_job_on(const KnownRoute& route, const Job& job) {
        operations_ += route.length;
        work_ += route.work;
        std::unordered_set<std::string_view> named;
        bool fits = true;
        for (const JobRecipe& choice : job.recipes) {
            fits = check_job_recipe(route, job, choice) && fits;
            if (named.insert(choice.step).second) continue;
            error(choice.position, "job {} has two recipes for step {}; keep one", in_quotes(job.id),
                  in_quotes(choice.step));
        }
        // A recipe for the wrong step is most likely the missing one, and has been reported.
        if (!fits || named.size() == route.open_steps.size()) return;
        for (const std::string_view step : route.open_steps) {
            if (!named.contains(step)) report_missing_recipe(job, step, *route.steps.find(step));
        }
    }

    /// Whether the route has such a step for the job to fill in.
    bool check_job_recipe(const KnownRoute& route, const Job& job, const JobRecipe& choice) {
        const KnownStep* step = route.steps.find(choice.step);
        if (step == nullptr) {
            error(choice.position, "in the route of job {}, {}", in_quotes(job.id),
                  route.steps.unknown("step", choice.step));
            return false;
        }
        if (!step->is_open) {
            error(choice.position, "job {} names a recipe for step {}, which has its own time or recipe; keep one",
                  in_quotes(job.id), in_quotes(choice.step));
            return false;
        }
        for (const std::string_view name : step->open_visits.names()) {
            if (const KnownMachine* machine = machines_.find(name)) {
                work_ += *step->open_visits.find(name) * check_recipe(*machine, choice.recipe, choice.position);
            }
        }
        return true;
    }

    void report_missing_recipe(const Job& job, std::string_view name, const KnownStep& step) {
        const KnownMachine* machine = machines_.find(step.open_visits.names().front());
        // Then the step itself is at fault, and has been reported once for all jobs.
        if (machine == nullptr || machine->recipes.names().empty()) return;
        error(job.source.of("recipes"),
              "job {} has no recipe for step {}; name one such as {}, or give the step a time or a recipe",
              in_quotes(job.id), in_quotes(name), in_quotes(machine->recipes.names().front()));
    }

    void check_totals(const Scenario& scenario) {
        const Position& jobs = scenario.source.of("jobs");
        if (scenario.jobs.empty()) error(jobs, "the scenario has no jobs; it needs at least one under 'jobs'");
        const auto check_total = [&](const Position& position, const char* what, std::int64_t total,
                                     std::int64_t most) {
            if (total > most) error(position, "the scenario has {} {}; the limit is {}", total, what, most);
        };
        check_total(jobs, "jobs", std::ssize(scenario.jobs), limits::kJobs);
        check_total(jobs, "operations", operations_, limits::kOperations);
        check_total(scenario.source.of("machines"), "tools", tools_, limits::kTools);
        if (work_ > in_microseconds(kMaxTime)) {
            error(jobs, "the processing times of all jobs add up to more than the limit of about 36,000 years");
        }
    }

    void check_objectives(const Scenario& scenario) {
        const Position& position = scenario.source.of("objectives");
        const std::vector<Objective>& objectives = scenario.objectives;
        if (objectives.empty()) error(position, "there are no objectives; name at least one, such as makespan");
        for (const Objective objective : kAllObjectives) {
            if (std::count(objectives.begin(), objectives.end(), objective) > 1) {
                error(position, "objective '{}' is listed twice; keep one", name_of(objective));
            }
        }
    }

    Diagnostics& diagnostics_;
    NameIndex<KnownMachine> machines_;
    NameIndex<KnownRoute> routes_;
    std::unordered_map<std::string_view, const Source*> ids_;
    std::int64_t tools_ = 0;
    std::int64_t operations_ = 0;
    double work_ = 0;
};

}  // namespace

void validate(const Scenario& scenario, Diagnostics& diagnostics) { Validator(diagnostics).check(scenario); }

}  // namespace lotflow
