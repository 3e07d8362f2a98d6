#include "lotflow/model/readers/scenario_keys.hpp"

#include <fmt/core.h>

#include "lotflow/model/readers/jobs_csv.hpp"

// One table for each kind of map. Keys are read in the order of their table, whatever their order in the file.
namespace lotflow {
namespace {

/// A name, or {name: {parameter: value}}.
Choice read_choice(const Field& field) {
    if (!field.node().is_map()) return {.name = field.name(), .position = field.position()};
    if (field.node().entries().size() != 1) field.expected("one name with its parameters, as {name: {parameter: 1}}");
    const Field named = field.child(field.node().entries().front());
    Choice choice{.name = std::string(named.key()), .position = named.position()};
    named.each_entry([&](const Field& entry) {
        choice.parameters.push_back({std::string(entry.key()), entry.number(), entry.position()});
    });
    return choice;
}

const MapReader<Batching> kBatch{
    "batch",
    {
        {"max", [](const Field& field, Batching& batch) { batch.max = field.integer(); }},
        {"min", [](const Field& field, Batching& batch) { batch.min = field.integer(); }},
        {"compatible", [](const Field& field, Batching& batch) { batch.compatible = field.boolean(); }},
        {"policy", [](const Field& field, Batching& batch) { batch.policy = read_choice(field); }},
        {"max_wait", [](const Field& field, Batching& batch) { batch.max_wait = field.duration(); }},
    }};

void read_recipes(const Field& field, Machine& machine) {
    field.each_definition("recipe", [&](const Field& entry) {
        // The name stays defined even if its time is bad, so that its uses are not reported as well.
        machine.recipes.push_back({.name = std::string(entry.key()), .position = entry.position()});
        machine.recipes.back().time = entry.distribution();
    });
}

void read_setups_from(std::string_view from, const Field& field, Setups& setups) {
    field.each_entry([&](const Field& entry) {
        setups.times.push_back({std::string(from), std::string(entry.key()), entry.duration(), entry.position()});
    });
}

void read_setup_times(const Field& field, Setups& setups) {
    field.each_entry([&](const Field& from) {
        if (from.key().empty()) throw ValueError("a family has no name; for a change from any family, use 'to'");
        read_setups_from(from.key(), from, setups);
    });
}

const MapReader<Setups> kSetup{
    "setup",
    {
        {"default", [](const Field& field, Setups& setups) { setups.default_time = field.duration(); }},
        {"times", read_setup_times},
        {"to", [](const Field& field, Setups& setups) { read_setups_from("", field, setups); }},
    }};

void read_setup(const Field& field, Machine& machine) {
    Setups& setups = machine.setup.emplace();
    setups.source = kSetup.read(field, setups);
}

const MapReader<Machine> kMachine{
    "machine",
    {
        {"count", [](const Field& field, Machine& machine) { machine.count = field.integer(); }},
        {"recipes", read_recipes},
        {"batch",
         [](const Field& field, Machine& machine) { machine.batch.source = kBatch.read(field, machine.batch); }},
        {"dispatch", [](const Field& field, Machine& machine) { machine.dispatch = read_choices(field); }},
        {"setup", read_setup},
    }};

const MapReader<Timer> kTimer{
    "timer",
    {
        {"limit", [](const Field& field, Timer& timer) { timer.limit = field.duration(); }, Presence::required},
        {"from", [](const Field& field, Timer& timer) { timer.from = field.name(); }},
        {"starts", [](const Field& field, Timer& timer) { timer.starts = field.one_of<ClockStart>(kClockStartNames); }},
        {"on_expiry",
         [](const Field& field, Timer& timer) { timer.on_expiry = field.one_of<OnExpiry>(kOnExpiryNames); }},
        {"max_repeats", [](const Field& field, Timer& timer) { timer.max_repeats = field.integer(); }},
    }};

/// Reads a map as one more of the items.
template <class Item>
Item& append(std::vector<Item>& items, const MapReader<Item>& reader, const Field& map) {
    Item& item = items.emplace_back();
    item.source = reader.read(map, item);
    return item;
}

void read_step_time(const Field& field, Step& step) {
    // A step with a bad time still has one, and needs no recipe.
    step.time.emplace();
    step.time = field.distribution();
}

void read_timers(const Field& field, Step& step) {
    field.one_or_each_item([&](const Field& item) { append(step.timers, kTimer, item); });
}

const MapReader<Step> kStep{
    "step",
    {
        {"machine", [](const Field& field, Step& step) { step.machine = field.name(); }, Presence::required},
        {"name", [](const Field& field, Step& step) { step.name = field.name(); }},
        {"time", read_step_time},
        {"recipe", [](const Field& field, Step& step) { step.recipe = field.name(); }},
        {"family", [](const Field& field, Step& step) { step.family = field.name(); }},
        {"timer", read_timers},
    }};

std::vector<Step> read_steps(const Field& field) {
    std::vector<Step> steps;
    steps.reserve(field.node().items().size());
    field.each_item([&](const Field& item) { append(steps, kStep, item); });
    return steps;
}

void read_job_route(const Field& field, Job& job) {
    if (field.node().is_map()) field.expected("the name of a route, or a list of steps");
    if (field.node().is_list()) {
        job.steps = read_steps(field);
    } else {
        job.route = field.name();
    }
}

void read_job_recipes(const Field& field, Job& job) {
    field.each_entry([&](const Field& entry) {
        job.recipes.push_back({std::string(entry.key()), entry.name(), entry.position()});
    });
}

void read_due(const Field& field, Job& job) {
    // Programs that write YAML say "no due date" with a null.
    if (!field.node().is_null()) job.due = field.signed_duration();
}

const MapReader<Job> kJob{"job",
                          {
                              {"id", [](const Field& field, Job& job) { job.id = field.name(); }, Presence::required},
                              {"route", read_job_route, Presence::required},
                              {"recipes", read_job_recipes},
                              {"ready", [](const Field& field, Job& job) { job.ready = field.duration(); }},
                              {"due", read_due},
                              {"weight", [](const Field& field, Job& job) { job.weight = field.number(); }},
                              {"priority", [](const Field& field, Job& job) { job.priority = field.integer(); }},
                          }};

const MapReader<OptimizerSettings> kOptimizer{
    "optimizer",
    {
        {"algorithm", [](const Field& field, OptimizerSettings& search) { search.algorithm = field.name(); }},
        {"population",
         [](const Field& field, OptimizerSettings& search) { search.population = field.large_integer(); }},
        {"evaluations",
         [](const Field& field, OptimizerSettings& search) { search.evaluations = field.large_integer(); }},
    }};

struct Document {
    Scenario scenario;
    std::filesystem::path folder;
};

void check_format(const Field& field) {
    const int format = field.integer();
    if (format < 1) throw ValueError(fmt::format("there is no format {}; write {}", format, kScenarioFormat));
    if (format <= kScenarioFormat) return;
    throw InputError(field.position(), fmt::format("format {} is newer than this lotflow, which reads format {}; "
                                                   "update lotflow",
                                                   format, kScenarioFormat));
}

void read_time_unit(const Field& field, Document& document) {
    field.reading().unit = document.scenario.time_unit = parse_time_unit(field.name());
}

void read_machines(const Field& field, Document& document) {
    field.each_definition(
        "machine", [&](const Field& entry) { append(document.scenario.machines, kMachine, entry).name = entry.key(); });
}

void read_routes(const Field& field, Document& document) {
    field.each_definition("route", [&](const Field& entry) {
        document.scenario.routes.push_back({std::string(entry.key()), read_steps(entry), {entry.position(), {}}});
    });
}

TextFile open_jobs_file(const Field& field, const std::filesystem::path& folder) {
    try {
        return read_text(folder / field.name());
    } catch (const InputError& error) {
        field.reading().is_whole = false;
        throw ValueError(error.what());
    }
}

void read_jobs(const Field& field, Document& document) {
    Scenario& scenario = document.scenario;
    if (field.node().is_map()) field.expected("a list of jobs, or the name of a CSV file");
    if (field.node().kind() != YamlNode::Kind::scalar) {
        scenario.jobs.reserve(field.node().items().size());
        return field.each_item([&](const Field& item) { append(scenario.jobs, kJob, item); });
    }
    const TextFile file = open_jobs_file(field, document.folder);
    Reading& reading = field.reading();
    // The recipe columns are checked against the routes.
    if (!reading.is_whole) return;
    std::optional<std::vector<Job>> jobs = read_jobs_csv(file, scenario, reading.diagnostics);
    reading.is_whole = jobs.has_value();
    if (jobs) scenario.jobs = std::move(*jobs);
}

void read_objectives(const Field& field, Document& document) {
    std::vector<Objective> objectives;
    field.one_or_each_item([&](const Field& item) { objectives.push_back(item.one_of<Objective>(kObjectiveNames)); });
    const bool is_empty_list = field.node().is_list() && field.node().items().empty();
    if (!objectives.empty() || is_empty_list) document.scenario.objectives = std::move(objectives);
}

void read_optimizer(const Field& field, Document& document) {
    document.scenario.optimizer.source = kOptimizer.read(field, document.scenario.optimizer);
}

const MapReader<Document> kScenario{
    "scenario",
    {
        {"name", [](const Field& field, Document& document) { document.scenario.name = field.name(); }},
        {"format", [](const Field& field, Document& /*document*/) { check_format(field); }},
        {"time_unit", read_time_unit},
        {"machines", read_machines, Presence::required},
        {"routes", read_routes},
        {"jobs", read_jobs, Presence::required},
        {"objectives", read_objectives},
        {"optimizer", read_optimizer},
    }};

}  // namespace

std::vector<Choice> read_choices(const Field& field) {
    std::vector<Choice> choices;
    field.one_or_each_item([&](const Field& item) { choices.push_back(read_choice(item)); });
    return choices;
}

std::vector<MapKeys> scenario_keys() {
    return {kScenario.keys(), kMachine.keys(), kBatch.keys(), kSetup.keys(),
            kStep.keys(),     kTimer.keys(),   kJob.keys(),   kOptimizer.keys()};
}

Scenario read_scenario_keys(const YamlNode& root, const std::filesystem::path& folder, Reading& reading) {
    Document document{{}, folder};
    Field("scenario", root, reading).visit([&](const Field& field) {
        if (root.is_null()) field.expected("machines and jobs");
        // Before all else: a newer format may well have keys that are unknown here.
        if (const YamlEntry* format = root.find("format")) field.child(*format).visit(check_format);
        document.scenario.source = kScenario.read(field, document);
    });
    return std::move(document.scenario);
}

}  // namespace lotflow
