#include "lotflow/model/readers/scenario_writer.hpp"

#include <map>

#include "lotflow/model/readers/scenario_keys.hpp"
#include "lotflow/model/readers/text/instants.hpp"
#include "lotflow/model/readers/text/scalars.hpp"
#include "lotflow/model/readers/yaml/writing.hpp"

namespace lotflow {
namespace {

using namespace yaml;

constexpr std::size_t kLineWidth = 120;

std::string choice_text(const Choice& choice) {
    if (choice.parameters.empty()) return name_text(choice.name);
    Entries parameters;
    for (const Parameter& parameter : choice.parameters) {
        parameters.add(name_text(parameter.name), fmt::to_string(parameter.value));
    }
    return fmt::format("{{{}: {}}}", name_text(choice.name), parameters.in_braces());
}

std::string maintenance_text(const Maintenance& stop) {
    Entries entries;
    entries.add_name("name", stop.name);
    entries.add_time_if_set("every", stop.every);
    entries.add_if_set("every_wafers", stop.every_wafers);
    entries.add_time_if_set("first", stop.first);
    entries.add_if_set("first_wafers", stop.first_wafers);
    entries.add("duration", time_text(stop.duration));
    return entries.in_braces();
}

void add_stops(const Machine& machine, Entries& entries) {
    if (machine.breakdowns) {
        Entries failures;
        failures.add("between", time_text(machine.breakdowns->between));
        failures.add("repair", time_text(machine.breakdowns->repair));
        failures.add_time_if_set("first", machine.breakdowns->first);
        entries.add_map("breakdowns", failures);
    }
    const std::vector<std::string> stops = texts_of(machine.maintenance, maintenance_text);
    if (!stops.empty()) entries.add("maintenance", stops.size() == 1 ? stops.front() : with_dashes(stops, 6));
    if (!machine.shifts) return;
    const auto window_text = [](const Shifts::Window& window) {
        return in_brackets(texts_with_unit(std::array{window.from, window.to}));
    };
    Entries shifts;
    shifts.add_time("period", machine.shifts->period);
    shifts.add("work", in_brackets(texts_of(machine.shifts->work, window_text)));
    shifts.add_unless("pause", machine.shifts->pause, false);
    entries.add_map("shifts", shifts);
}

std::string min_run_text(const std::vector<MinRun>& runs) {
    if (runs.size() == 1 && runs.front().family.empty()) return fmt::to_string(runs.front().lots);
    Entries entries;
    for (const MinRun& run : runs)
        entries.add(name_text(run.family.empty() ? "*" : run.family), fmt::to_string(run.lots));
    return entries.in_braces();
}

/// Setup or transport times as {FROM: {TO: time}}, without those from anywhere.
template <class Change>
Entries from_to_table(const std::vector<Change>& changes) {
    std::map<std::string_view, Entries> rows;
    for (const Change& change : changes) {
        if (!change.from.empty()) rows[change.from].add(name_text(change.to), time_text(change.time));
    }
    Entries table;
    for (const auto& [from, row] : rows) table.add_map(name_text(from), row);
    return table;
}

std::string setups_text(const Setups& setups) {
    Entries from_any;
    for (const SetupTime& change : setups.times) {
        if (change.from.empty()) from_any.add(name_text(change.to), time_text(change.time));
    }
    Entries entries;
    entries.add_time("default", setups.default_time);
    entries.add_map("times", from_to_table(setups.times));
    entries.add_map("to", from_any);
    if (!setups.min_run.empty()) entries.add("min_run", min_run_text(setups.min_run));
    entries.add_choice("tool_choice", setups.tool_choice, kToolChoiceNames);
    return entries.in_braces();
}

Entries recipes_of(const std::vector<JobRecipe>& choices) {
    Entries recipes;
    for (const JobRecipe& choice : choices) recipes.add(name_text(choice.step), name_text(choice.recipe));
    return recipes;
}

/// What jobs and releases have in common.
template <class Lots>
void add_properties(const Lots& lots, Entries& entries) {
    const Lots standard;
    entries.add_unless("weight", lots.weight, standard.weight);
    entries.add_unless("priority", lots.priority, standard.priority);
    entries.add_unless("wafers", lots.wafers, standard.wafers);
}

std::string release_text(const Release& stream) {
    Entries entries;
    entries.add_name("product", stream.product);
    entries.add_name("route", stream.route);
    entries.add_map("recipes", recipes_of(stream.recipes));
    entries.add("every", time_text(stream.every));
    entries.add_time("first", stream.first);
    entries.add_unless("lots", stream.lots, 1);
    entries.add_if_set("count", stream.count);
    entries.add_time_if_set("due_after", stream.due_after);
    add_properties(stream, entries);
    return entries.in_braces();
}

/// The short keys that people change most, which go above the long lists.
Entries head_of(const Scenario& scenario) {
    Entries head;
    head.add("format", fmt::to_string(kScenarioFormat));
    head.add_name("name", scenario.name);
    head.add("time_unit", symbol_of(scenario.time_unit));
    if (scenario.start) head.add("start", format_date(*scenario.start));
    Entries simulation;
    simulation.add_time_if_set("until", scenario.simulation.until);
    simulation.add_time("warmup", scenario.simulation.warmup);
    simulation.add_unless("replications", scenario.simulation.replications, 1);
    head.add_map("simulation", simulation);
    head.add_if_set("wip_cap", scenario.wip_cap);
    Entries transport;
    transport.add_time("default", scenario.transport.default_time);
    transport.add_map("times", from_to_table(scenario.transport.times));
    head.add_map("transport", transport);
    return head;
}

Entries constraints_of(const OptimizerSettings& search) {
    Entries entries;
    for (const Constraint& constraint : search.constraints) {
        Entries bounds;
        bounds.add_if_set("at_least", constraint.at_least);
        bounds.add_if_set("at_most", constraint.at_most);
        entries.add_map(name_of(constraint.objective), bounds);
    }
    return entries;
}

std::string search_text(const Scenario& scenario) {
    Entries optimizer;
    optimizer.add_name("algorithm", scenario.optimizer.algorithm);
    optimizer.add("population", fmt::to_string(scenario.optimizer.population));
    optimizer.add("evaluations", fmt::to_string(scenario.optimizer.evaluations));
    if (const auto keys = scenario.optimizer.keys)
        optimizer.add("keys", kScheduleKeysNames.at(static_cast<std::size_t>(*keys)));
    optimizer.add_if_set("fresh_replications", scenario.optimizer.fresh_replications);
    optimizer.add_map("constraints", constraints_of(scenario.optimizer));
    Entries decisions;
    for (const Decision& decision : scenario.optimizer.decisions) {
        decisions.add(name_text(decision.path), decision.range.empty() ? in_brackets(decision.values) : decision.range);
    }
    if (!decisions.empty()) optimizer.add("decisions", "\n    " + decisions.one_a_line(4));
    const auto objectives = texts_of(scenario.objectives, [](Objective one) { return std::string(name_of(one)); });
    return fmt::format("\n\nobjectives: {}\noptimizer:{}", in_brackets(objectives),
                       decisions.empty() ? " " + optimizer.in_braces() : "\n  " + optimizer.one_a_line(2));
}

/// Leaves out every key that has its default.
class Writer {
public:
    explicit Writer(const Scenario& scenario) : unit_(scenario.time_unit), start_(scenario.start) {}

    [[nodiscard]] std::string machine(const Machine& machine) const {
        Entries entries;
        entries.add_unless("count", machine.count, Machine{}.count);
        entries.add_unless("cost", machine.cost, Machine{}.cost);
        entries.add_name("area", machine.area);
        entries.add_name("location", machine.location);
        entries.add_choice("tool_order", machine.tool_order, kToolOrderNames);
        Entries recipes;
        for (const Recipe& recipe : machine.recipes) recipes.add(name_text(recipe.name), time(recipe.time));
        entries.add_map("recipes", recipes);
        entries.add_map("batch", batching(machine.batch));
        if (!machine.dispatch.empty()) entries.add("dispatch", one_or_list(texts_of(machine.dispatch, choice_text)));
        if (machine.setup) entries.add("setup", setups_text(*machine.setup));
        entries.add_time("load", machine.load);
        entries.add_time("unload", machine.unload);
        add_stops(machine, entries);
        const std::string key = fmt::format("\n  {}:", name_text(machine.name));
        const std::string line = key + " " + entries.in_braces();
        const bool fits = line.size() <= kLineWidth && machine.maintenance.size() < 2;
        return fits || entries.empty() ? line : key + "\n    " + entries.one_a_line(4);
    }

    [[nodiscard]] std::string route(const Route& route) const {
        return fmt::format("\n  {}:{}", name_text(route.name), with_dashes(steps(route.steps), 4));
    }

    [[nodiscard]] std::string job(const Job& job) const {
        Entries entries;
        entries.add_name("id", job.id);
        entries.add_name("route", job.route);
        entries.add_name("product", job.product);
        entries.add_name("at_step", job.at_step);
        entries.add_map("recipes", recipes_of(job.recipes));
        if (job.ready != Time::zero()) entries.add("ready", instant(job.ready));
        if (job.due) entries.add("due", instant(*job.due));
        add_properties(job, entries);
        if (job.steps.empty()) return entries.in_braces();

        const std::vector<std::string> own = steps(job.steps);
        const std::string block = entries.one_a_line(4) + "\n    route:" + with_dashes(own, 6);
        entries.add("route", in_brackets(own));
        const std::string line = entries.in_braces();
        return line.size() + 4 <= kLineWidth ? line : block;
    }

private:
    /// A bare number where that is a round one, so that the times of a benchmark keep their numbers.
    [[nodiscard]] std::string time(const Distribution& time) const {
        const bool is_round = !time.is_random() && time.mean() % (length_of(unit_) / 4) == Time::zero();
        return is_round ? duration_text(time.mean(), unit_) : time_text(time);
    }

    [[nodiscard]] std::string instant(Time when) const {
        if (std::optional<std::string> date = date_text(when, start_)) return name_text(*date);
        return start_ ? time_text(when) : time(when);
    }

    [[nodiscard]] Entries batching(const Batching& batch) const {
        const Batching standard;
        Entries entries;
        entries.add_unless("max", batch.max, standard.max);
        entries.add_unless("min", batch.min, standard.min);
        entries.add_choice("unit", batch.unit, kBatchUnitNames);
        entries.add_unless("compatible", batch.compatible, standard.compatible);
        entries.add_unless("policy", choice_text(batch.policy), choice_text(standard.policy));
        if (batch.max_wait) entries.add("max_wait", time(*batch.max_wait));
        return entries;
    }

    [[nodiscard]] std::string timer(const Timer& timer) const {
        const Timer standard;
        Entries entries;
        entries.add("limit", time(timer.limit));
        entries.add_name("from", timer.from);
        entries.add_choice("starts", timer.starts, kClockStartNames);
        // Written even where it is the default: what happens to a late job is the first thing that people ask.
        entries.add("on_expiry", kOnExpiryNames[static_cast<std::size_t>(timer.on_expiry)]);
        entries.add_unless("max_repeats", timer.max_repeats, standard.max_repeats);
        return entries.in_braces();
    }

    /// Of a step or an alternative.
    template <class Option>
    void add_work(const Option& option, Entries& entries) const {
        entries.add_name("machine", option.machine);
        if (option.time) entries.add("time", time(*option.time));
        entries.add_name("recipe", option.recipe);
        entries.add_name("family", option.family);
    }

    [[nodiscard]] std::string alternative(const Alternative& option) const {
        Entries entries;
        add_work(option, entries);
        return entries.in_braces();
    }

    [[nodiscard]] std::string step(const Step& step) const {
        Entries entries;
        entries.add_name("name", step.name);
        add_work(step, entries);
        const auto options = texts_of(step.alternatives, [this](const Alternative& one) { return alternative(one); });
        if (!options.empty()) entries.add("alternatives", in_brackets(options));
        entries.add_choice("per", step.per, kTimePerNames);
        entries.add_time_if_set("wafer_interval", step.wafer_interval);
        entries.add_time_if_set("lot_interval", step.lot_interval);
        Entries batch;
        batch.add_if_set("min", step.batch.min);
        batch.add_if_set("max", step.batch.max);
        entries.add_map("batch", batch);
        entries.add_time_if_set("setup_time", step.setup_time);
        entries.add_unless("any_setup", step.any_setup, false);
        if (step.sample != 1) entries.add("sample", share_text(step.sample));
        if (step.rework) {
            Entries rework;
            rework.add_name("to", step.rework->to);
            rework.add("chance", share_text(step.rework->chance));
            entries.add_map("rework", rework);
        }
        entries.add_name("same_tool_as", step.same_tool_as);
        if (!step.timers.empty()) {
            entries.add("timer", one_or_list(texts_of(step.timers, [this](const Timer& one) { return timer(one); })));
        }
        return entries.in_braces();
    }

    [[nodiscard]] std::vector<std::string> steps(const std::vector<Step>& steps) const {
        return texts_of(steps, [this](const Step& one) { return step(one); });
    }

    TimeUnit unit_;
    std::optional<Date> start_;
};

}  // namespace

std::string to_yaml(const Scenario& scenario) {
    const Writer writer(scenario);
    std::string text = head_of(scenario).one_a_line(0);
    if (!scenario.releases.empty()) text += "\n\nreleases:" + with_dashes(texts_of(scenario.releases, release_text), 2);
    text += "\n\nmachines:";
    for (const Machine& machine : scenario.machines) text += writer.machine(machine);
    if (!scenario.routes.empty()) text += "\n\nroutes:";
    for (const Route& route : scenario.routes) text += writer.route(route);
    if (!scenario.jobs.empty()) {
        text += "\n\njobs:" + with_dashes(texts_of(scenario.jobs, [&](const Job& job) { return writer.job(job); }), 2);
    }
    // A list of jobs is there to be optimised, so it shows the settings of the search even where they are the defaults.
    const std::string search = search_text(scenario);
    if (scenario.releases.empty() || search != search_text({})) text += search;
    return text + '\n';
}

}  // namespace lotflow
