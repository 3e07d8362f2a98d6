#include "model/io/keys/parts.hpp"

namespace lotflow {
namespace {

void read_job_route(const Field& field, Job& job) {
    if (field.node().is_map()) field.expected("the name of a route, or a list of steps");
    if (field.node().is_list()) {
        job.steps = read_steps(field);
    } else {
        job.route = field.name();
    }
}

template <class Lots>
void read_recipes(const Field& field, Lots& lots) {
    field.each_entry([&](const Field& entry) {
        lots.recipes.push_back({std::string(entry.key()), entry.name(), entry.position()});
    });
}

void read_due(const Field& field, Job& job) {
    // Programs that write YAML say "no due date" with a null.
    if (!field.node().is_null()) set_due(job, field.instant(IfEarly::keep));
}

const MapReader<Job> kJob{
    "job",
    {
        {"id", [](const Field& field, Job& job) { job.id = field.name(); }, Presence::required},
        {"route", read_job_route, Presence::required},
        {"recipes", read_recipes<Job>},
        {"ready", [](const Field& field, Job& job) { set_ready(job, field.instant(IfEarly::start)); }},
        {"due", read_due},
        {"weight", [](const Field& field, Job& job) { job.weight = field.number(); }},
        {"priority", [](const Field& field, Job& job) { job.priority = field.integer(); }},
        {"wafers", [](const Field& field, Job& job) { job.wafers = field.integer(); }},
        {"product", [](const Field& field, Job& job) { job.product = field.name(); }},
        {"at_step", [](const Field& field, Job& job) { job.at_step = field.name(); }},
    }};

const MapReader<Release> kRelease{
    "release",
    {
        {"route", [](const Field& field, Release& stream) { stream.route = field.name(); }, Presence::required},
        {"every", [](const Field& field, Release& stream) { stream.every = vital(field, &Field::distribution); },
         Presence::required},
        {"product", [](const Field& field, Release& stream) { stream.product = field.name(); }},
        {"recipes", read_recipes<Release>},
        {"first", [](const Field& field, Release& stream) { stream.first = field.random_instant(); }},
        {"lots", [](const Field& field, Release& stream) { stream.lots = field.integer(); }},
        {"count", [](const Field& field, Release& stream) { stream.count = field.large_integer(); }},
        {"due_after", [](const Field& field, Release& stream) { stream.due_after = field.duration(); }},
        {"weight", [](const Field& field, Release& stream) { stream.weight = field.number(); }},
        {"priority", [](const Field& field, Release& stream) { stream.priority = field.integer(); }},
        {"wafers", [](const Field& field, Release& stream) { stream.wafers = field.integer(); }},
    }};

}  // namespace

std::vector<Job> read_job_list(const Field& field) {
    std::vector<Job> jobs;
    jobs.reserve(field.node().items().size());
    field.each_item([&](const Field& item) { append(jobs, kJob, item); });
    return jobs;
}

std::vector<Release> read_releases(const Field& field) {
    std::vector<Release> streams;
    field.one_or_each_item([&](const Field& item) { append(streams, kRelease, item); });
    return streams;
}

std::vector<MapKeys> lot_keys() { return {kJob.keys(), kRelease.keys()}; }

}  // namespace lotflow
