#include "model/io/keys/scenario_keys.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "model/io/jobs/jobs_table.hpp"
#include "model/io/keys/parts.hpp"

namespace lotflow {
namespace {

void read_legs(const Field& field, Transport& transport) {
    field.each_entry([&](const Field& from) {
        from.each_entry([&](const Field& to) {
            transport.times.push_back(
                {std::string(from.key()), std::string(to.key()), to.distribution(), to.position()});
        });
    });
}

const MapReader<Transport> kTransport{
    "transport",
    {
        {"default", [](const Field& field, Transport& transport) { transport.default_time = field.distribution(); }},
        {"times", read_legs},
    }};

void read_until(const Field& field, SimulationSettings& run) {
    run.until = vital(field, &Field::instant, IfEarly::refuse);
    // From 06:00 until 06:00 is a day.
    const bool is_dated_clock = field.reading().instants.rules().start && scan_time_of_day(field.node().text());
    if (run.until == Time::zero() && is_dated_clock) run.until = std::chrono::days{1};
}

const MapReader<SimulationSettings> kSimulation{
    "simulation",
    {
        {"until", read_until},
        {"warmup", [](const Field& field, SimulationSettings& run) { run.warmup = field.instant(); }},
        {"replications", [](const Field& field, SimulationSettings& run) { run.replications = field.integer(); }},
    }};

struct Document {
    Scenario scenario;
    const TableFiles& files;
    Position jobs_file{};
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

void read_date_order(const Field& field, Document& /*document*/) {
    field.reading().instants.set_order(field.one_of<DateOrder>(kDateOrderNames));
}

void read_start(const Field& field, Document& document) {
    InstantReader& instants = field.reading().instants;
    instants.set_start(field.name());
    document.scenario.start = instants.rules().start;
}

/// Passes on the value of every key that may hold a date.
void survey_instants(const YamlNode& node, const std::function<void(std::string_view)>& notice) {
    constexpr auto kInstantKeys =
        std::to_array<std::string_view>({"start", "ready", "due", "first", "until", "warmup"});
    for (const YamlNode& item : node.items()) survey_instants(item, notice);
    for (const YamlEntry& entry : node.entries()) {
        const std::string_view key = entry.key.text();
        if (std::ranges::count(kInstantKeys, key) > 0) notice(entry.value.text());
        if (key == "jobs" || key == "releases" || key == "simulation" || key == "maintenance" || key == "breakdowns")
            survey_instants(entry.value, notice);
        if (key != "machines") continue;
        for (const YamlEntry& machine : entry.value.entries()) survey_instants(machine.value, notice);
    }
}

void read_routes(const Field& field, Document& document) {
    field.each_definition("route", [&](const Field& entry) {
        document.scenario.routes.push_back({std::string(entry.key()), read_steps(entry), {entry.position(), {}}});
    });
}

struct JobsFile {
    const TableFiles& files;
    const TableFile* file = nullptr;
    JobsLayout layout{};
};

void open_jobs_file(const Field& field, JobsFile& jobs) {
    try {
        jobs.file = &jobs.files.open(field.name());
    } catch (const InputError& error) {
        field.reading().is_whole = false;
        throw ValueError(error.what());
    }
}

void read_column_names(const Field& field, JobsFile& jobs) {
    field.each_entry([&](const Field& entry) {
        jobs.layout.columns.push_back({std::string(entry.key()), entry.name(), entry.position()});
    });
}

const MapReader<JobsFile> kJobsFile{
    "jobs file",
    {
        {"file", open_jobs_file, Presence::required},
        {"sheet", [](const Field& field, JobsFile& jobs) { jobs.layout.sheet = field.name(); }},
        {"columns", read_column_names},
    }};

void read_jobs(const Field& field, Document& document) {
    Scenario& scenario = document.scenario;
    JobsFile named{document.files};
    if (field.node().is_map()) {
        if (field.node().find("id") != nullptr) field.expected("a list of jobs, or a file that holds them");
        kJobsFile.read(field, named);
    } else if (field.node().kind() == YamlNode::Kind::scalar) {
        open_jobs_file(field, named);
    } else {
        scenario.jobs = read_job_list(field);
    }
    if (named.file == nullptr) return;
    document.jobs_file = named.file->position();
    Reading& reading = field.reading();
    // The recipe columns are checked against the routes.
    if (!reading.is_whole) return;
    std::optional<std::vector<Job>> jobs =
        read_jobs_table(*named.file, named.layout, scenario, reading.instants.rules(), reading.diagnostics);
    reading.is_whole = jobs.has_value();
    if (jobs) scenario.jobs = std::move(*jobs);
}

void read_objectives(const Field& field, Document& document) {
    std::vector<Objective> objectives;
    field.one_or_each_item([&](const Field& item) { objectives.push_back(item.one_of<Objective>(kObjectiveNames)); });
    const bool is_empty_list = field.node().is_list() && field.node().items().empty();
    if (!objectives.empty() || is_empty_list) document.scenario.objectives = std::move(objectives);
}

void read_transport(const Field& field, Document& document) {
    document.scenario.transport.source = kTransport.read(field, document.scenario.transport);
}

void read_simulation(const Field& field, Document& document) {
    document.scenario.simulation.source = kSimulation.read(field, document.scenario.simulation);
}

const MapReader<Document> kScenario{
    "scenario",
    {
        {"name", [](const Field& field, Document& document) { document.scenario.name = field.name(); }},
        {"format", [](const Field& field, Document& /*document*/) { check_format(field); }},
        {"time_unit", read_time_unit},
        {"date_order", read_date_order},
        {"start", read_start},
        {"machines", [](const Field& field, Document& document) { document.scenario.machines = read_machines(field); },
         Presence::required},
        {"routes", read_routes},
        {"jobs", read_jobs},
        {"releases", [](const Field& field, Document& document) { document.scenario.releases = read_releases(field); }},
        {"wip_cap", [](const Field& field, Document& document) { document.scenario.wip_cap = field.large_integer(); }},
        {"transport", read_transport},
        {"simulation", read_simulation},
        {"objectives", read_objectives},
        {"optimizer",
         [](const Field& field, Document& document) { document.scenario.optimizer = read_optimizer(field); }},
    }};

bool is_study(const YamlNode& root) {
    const auto has = [&](std::string_view key) { return root.find(key) != nullptr; };
    return !has("machines") && (has("factors") || has("generator"));
}

}  // namespace

std::vector<MapKeys> scenario_keys() {
    std::vector<MapKeys> all{kScenario.keys(), kTransport.keys(), kSimulation.keys(), kJobsFile.keys()};
    for (const auto& part : {machine_keys(), step_keys(), lot_keys(), optimizer_keys()})
        all.insert(all.end(), part.begin(), part.end());
    return all;
}

Scenario read_scenario_keys(const YamlNode& root, const TableFiles& files, Reading& reading) {
    if (is_study(root)) {
        throw InputError(root.position(), "this is a study, not a scenario; run it with 'lotflow experiment'");
    }
    Document document{{}, files};
    reading.instants = {reading.diagnostics, {}, [root](const auto& notice) { survey_instants(root, notice); }};
    Field("scenario", root, reading).visit([&](const Field& field) {
        if (root.is_null()) field.expected("machines and jobs");
        // Before all else: a newer format may well have keys that are unknown here.
        if (const YamlEntry* format = root.find("format")) field.child(*format).visit(check_format);
        document.scenario.source = kScenario.read(field, document);
    });
    if (document.jobs_file.file) document.scenario.source.keys.push_back({kJobsFileKey, document.jobs_file});
    return std::move(document.scenario);
}

}  // namespace lotflow
