#include "model/io/scenario_writer.hpp"

#include "model/io/keys/scenario_keys.hpp"
#include "model/io/keys/writers.hpp"
#include "model/validation/raw_values.hpp"

namespace lotflow {
namespace {

using namespace yaml;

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

}  // namespace

std::string to_yaml(const Scenario& scenario) {
    Diagnostics unspellable;
    validation::check_raw_values(scenario, unspellable);
    unspellable.throw_errors();
    const Clock clock{scenario.time_unit, scenario.start};
    std::string text = head_of(scenario).one_a_line(0);
    if (!scenario.releases.empty()) text += "\n\nreleases:" + with_dashes(texts_of(scenario.releases, release_text), 2);
    text += "\n\nmachines:";
    for (const Machine& machine : scenario.machines)
        text += machine_text(machine, clock, !scenario.optimizer.decisions.empty());
    if (!scenario.routes.empty()) text += "\n\nroutes:";
    for (const Route& route : scenario.routes) text += route_text(route, clock);
    if (!scenario.jobs.empty()) {
        text +=
            "\n\njobs:" + with_dashes(texts_of(scenario.jobs, [&](const Job& job) { return job_text(job, clock); }), 2);
    }
    // A list of jobs is there to be optimised, so it shows the settings of the search even where they are the defaults.
    const std::string search = search_text(scenario);
    if (scenario.releases.empty() || search != search_text({})) text += search;
    return text + '\n';
}

}  // namespace lotflow
