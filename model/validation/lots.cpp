#include "model/validation/lots.hpp"

#include <cmath>
#include <functional>
#include <unordered_map>
#include <unordered_set>

#include "model/scenario/limits.hpp"

namespace lotflow::validation {
namespace {

/// `Lots` stands for a Job or a Release, which describe their lots by the same keys.
class LotChecker {
public:
    LotChecker(const KnownMachines& machines, const NameIndex<KnownRoute>& routes, std::size_t jobs, Checker& check)
        : machines_(machines), routes_(routes), check_(check), ids_(jobs) {}

    void check_job(const Job& job) {
        const Subject subject{"job", job.id};
        const Source& source = job.source;
        if (job.id.empty()) {
            check_.error(source.position, "a job has no id; each needs one of its own");
        } else if (const auto [first, is_new] = ids_.try_emplace(job.id, &source); !is_new) {
            check_.repeat({"job id", job.id}, source.of("id"), first->second->of("id"));
        }
        check_.time(subject, source.of("ready"), "ready", job.ready);
        if (job.due) check_.time(subject, source.of("due"), "due", *job.due, -kMaxTime);
        check_properties(subject, job);

        if (job.route.empty() && job.steps.empty()) {
            check_.error(source.of("route"), "{} has no route; name one, or list its steps", subject.text());
        } else if (job.route.empty()) {
            check_job_on(check_steps(subject, source, job.steps, machines_, check_), job);
        } else if (!job.steps.empty()) {
            check_.error(source.of("route"), "{} names a route and has steps of its own; keep one", subject.text());
        } else if (const KnownRoute* route = named_route(job)) {
            check_job_on(*route, job);
        }
    }

    void check_release(const Release& stream) {
        const Subject subject{"release", stream.product.empty() ? stream.route : stream.product};
        const Source& source = stream.source;
        check_.duration(subject, source, "first", stream.first);
        if (stream.due_after) check_.duration(subject, source, "due_after", *stream.due_after);
        check_.range(subject, source, "lots", stream.lots, 1, limits::kReleasedLots);
        if (stream.count) {
            check_.range(subject, source, "count", *stream.count, 1,
                         mean_of(stream.every) > 0 ? limits::kCount : limits::kReleasedLots);
            check_.duration(subject, source, "every", stream.every);
        } else {
            check_.interval(subject, source, "every", stream.every);
        }
        check_properties(subject, stream);
        const KnownRoute* route = named_route(stream);
        if (route != nullptr && check_on(*route, subject, stream) > in_microseconds(kMaxTime)) {
            check_.error(source.position, "one lot of {} takes more than the limit of about 36,000 years",
                         subject.text());
        }
    }

    void check_totals(const Scenario& scenario) {
        const Position& jobs = scenario.source.of("jobs");
        if (scenario.jobs.empty() && scenario.releases.empty()) {
            check_.error(jobs,
                         "the scenario has no jobs; it needs at least one under 'jobs', or a stream under 'releases'");
        }
        const auto check_total = [&](const Position& position, const char* what, std::int64_t total,
                                     std::int64_t most) {
            if (total > most) check_.error(position, "the scenario has {} {}; the limit is {}", total, what, most);
        };
        std::int64_t tools = 0;
        std::int64_t tool_stops = 0;
        for (const Machine& machine : scenario.machines) {
            // That has been reported for the machine itself.
            if (machine.count < 1 || machine.count > limits::kTools) continue;
            tools += machine.count;
            tool_stops += machine.count * std::ssize(machine.maintenance);
        }
        check_total(jobs, "jobs", std::ssize(scenario.jobs), limits::kJobs);
        check_total(jobs, "operations", operations_, limits::kOperations);
        check_total(jobs, "steps, with each route counted once for each lot size and choice of recipes", variant_steps_,
                    limits::kVariantSteps);
        const Position& machines = scenario.source.of("machines");
        check_total(machines, "machines", std::ssize(scenario.machines), limits::kMachines);
        check_total(machines, "tools", tools, limits::kTools);
        check_total(machines, "maintenance stops, with each counted once for each tool", tool_stops,
                    limits::kToolStops);
        if (work_ > in_microseconds(kMaxTime)) {
            check_.error(jobs, "the processing times of all jobs add up to more than the limit of about 36,000 years");
        }
    }

private:
    template <class Lots>
    void check_properties(Subject subject, const Lots& lots) {
        if (std::isnan(lots.weight) || lots.weight < 0 || lots.weight > limits::kWeight) {
            check_.error(lots.source.of("weight"), "weight of {} is {}; it must be from 0 to {:g}", subject.text(),
                         lots.weight, limits::kWeight);
        }
        check_.range(subject, lots.source, "priority", lots.priority, -limits::kPriority, limits::kPriority);
        check_.range(subject, lots.source, "wafers", lots.wafers, 1, limits::kWafers);
    }

    /// Reports it if there is none.
    template <class Lots>
    const KnownRoute* named_route(const Lots& lots) {
        const KnownRoute* route = routes_.find(lots.route);
        if (route == nullptr) {
            check_.diagnostics().error(lots.source.of("route"), routes_.unknown("route", lots.route));
            return nullptr;
        }
        // A hash will do: two variants that are taken for one only make the count a little low.
        const std::hash<std::string> hash;
        std::size_t variant = hash(lots.route) * static_cast<std::size_t>(2 * std::int64_t{lots.wafers} + 1);
        for (const JobRecipe& choice : lots.recipes) variant += (hash(choice.step) | 1U) * hash(choice.recipe);
        if (variants_.insert(variant).second) variant_steps_ += route->length;
        return route;
    }

    void check_job_on(const KnownRoute& route, const Job& job) {
        operations_ += route.length;
        work_ += check_on(route, {"job", job.id}, job);
        if (job.at_step.empty() || route.steps.find(job.at_step) != nullptr) return;
        check_.error(job.source.of("at_step"), "in the route of job {}, {}", in_quotes(job.id),
                     route.steps.unknown("step", job.at_step));
    }

    /// The work of one lot, in microseconds.
    template <class Lots>
    double check_on(const KnownRoute& route, Subject subject, const Lots& lots) {
        if (lots.wafers > route.most_wafers) {
            check_.error(
                lots.source.of("wafers"),
                "{} has {} wafers, but a batch at step {} holds at most {}; raise the batch's max, or split the lot",
                subject.text(), lots.wafers, in_quotes(route.narrowest_step), route.most_wafers);
        }
        double work = route.work.of(lots.wafers);
        std::unordered_set<std::string_view> named;
        bool fits = true;
        for (const JobRecipe& choice : lots.recipes) {
            const KnownStep* step = open_step(route, subject, choice);
            fits = fits && step != nullptr;
            if (step != nullptr) work += check_choice(*step, choice, lots.wafers);
            if (named.insert(choice.step).second) continue;
            check_.error(choice.position, "{} has two recipes for step {}; keep one", subject.text(),
                         in_quotes(choice.step));
        }
        // A recipe for the wrong step is most likely the missing one, and has been reported.
        if (!fits || named.size() == route.open_steps.size()) return work;
        for (const std::string_view step : route.open_steps) {
            if (!named.contains(step)) report_missing_recipe(subject, lots.source, step, *route.steps.find(step));
        }
        return work;
    }

    /// The step that the recipe fills in. Reports it if there is none.
    const KnownStep* open_step(const KnownRoute& route, Subject subject, const JobRecipe& choice) {
        const KnownStep* step = route.steps.find(choice.step);
        if (step != nullptr && step->is_open) return step;
        if (step == nullptr) {
            check_.error(choice.position, "in the route of {}, {}", subject.text(),
                         route.steps.unknown("step", choice.step));
        } else {
            check_.error(choice.position, "{} names a recipe for step {}, which has its own time or recipe; keep one",
                         subject.text(), in_quotes(choice.step));
        }
        return nullptr;
    }

    /// The work that the recipe stands for, in microseconds.
    double check_choice(const KnownStep& step, const JobRecipe& choice, int wafers) {
        double work = 0;
        for (const std::string_view name : step.open_visits.names()) {
            if (const KnownMachine* machine = machines_.find(name)) {
                work += step.open_visits.find(name)->of(wafers) *
                        check_recipe(*machine, choice.recipe, choice.position, check_);
            }
        }
        return work;
    }

    void report_missing_recipe(Subject subject, const Source& source, std::string_view name, const KnownStep& step) {
        const KnownMachine* machine = machines_.find(step.open_visits.names().front());
        // Then the step itself is at fault, and has been reported once for all jobs.
        if (machine == nullptr || machine->recipes.names().empty()) return;
        check_.error(source.of("recipes"),
                     "{} has no recipe for step {}; name one such as {}, or give the step a time or a recipe",
                     subject.text(), in_quotes(name), in_quotes(machine->recipes.names().front()));
    }

    const KnownMachines& machines_;
    const NameIndex<KnownRoute>& routes_;
    Checker& check_;
    std::unordered_map<std::string_view, const Source*> ids_;
    std::unordered_set<std::size_t> variants_;
    std::int64_t variant_steps_ = 0;
    std::int64_t operations_ = 0;
    double work_ = 0;
};

}  // namespace

void check_lots(const Scenario& scenario, const KnownMachines& machines, const NameIndex<KnownRoute>& routes,
                Checker& check) {
    LotChecker checker(machines, routes, scenario.jobs.size(), check);
    for (const Job& job : scenario.jobs) checker.check_job(job);
    for (const Release& stream : scenario.releases) checker.check_release(stream);
    checker.check_totals(scenario);
    if (!scenario.wip_cap) return;
    check.range({"scenario", ""}, scenario.source, "wip_cap", *scenario.wip_cap, 1, limits::kJobs);
    if (scenario.releases.empty()) {
        check.error(scenario.source.of("wip_cap"),
                    "wip_cap holds back only the lots of 'releases', and there are none; add a stream, or drop it");
    }
}

}  // namespace lotflow::validation
