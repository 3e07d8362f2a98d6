#include "model/validation/setup_families.hpp"

#include <map>
#include <set>
#include <utility>

#include <fmt/core.h>

#include "model/scenario/name_index.hpp"
#include "model/scenario/spelling.hpp"

namespace lotflow {
namespace {

using Families = NameIndex<bool>;

/// The named families of each machine that has setups.
std::map<std::string_view, Families> families_by_machine(const Scenario& scenario) {
    std::map<std::string_view, Families> machines;
    for (const Machine& machine : scenario.machines) {
        if (!machine.setup) continue;
        Families& families = machines[machine.name];
        for (const Recipe& recipe : machine.recipes) families[recipe.name] = true;
    }
    if (machines.empty()) return machines;
    const auto add_family = [&](const auto& option) {
        const auto machine = machines.find(option.machine);
        if (machine != machines.end() && !option.family.empty()) machine->second[option.family] = true;
    };
    const auto add = [&](const std::vector<Step>& steps) {
        for (const Step& step : steps) {
            add_family(step);
            for (const Alternative& option : step.alternatives) add_family(option);
        }
    };
    for (const Route& route : scenario.routes) add(route.steps);
    for (const Job& job : scenario.jobs) add(job.steps);
    return machines;
}

void check_machine(const Machine& machine, const Setups& setups, const Families& families, Diagnostics& diagnostics) {
    const auto report = [&](const Position& position, const std::string& cause) {
        diagnostics.error(position, fmt::format("in the setups of machine {}, {}", in_quotes(machine.name), cause));
    };
    const auto check_family = [&](const Position& position, const std::string& name) {
        if (families.find(name) != nullptr) return;
        report(position, families.names().empty()
                             ? fmt::format("there is no family {}; give the machine recipes, or its steps a 'family'",
                                           in_quotes(name))
                             : families.unknown("family", name));
    };
    std::set<std::pair<std::string_view, std::string_view>> listed;
    for (const SetupTime& change : setups.times) {
        if (!change.from.empty()) check_family(change.position, change.from);
        check_family(change.position, change.to);
        if (!listed.emplace(change.from, change.to).second) {
            report(change.position, fmt::format("a change to {} is listed twice; keep one", in_quotes(change.to)));
        }
    }
    for (const MinRun& run : setups.min_run) {
        if (!run.family.empty()) check_family(run.position, run.family);
    }
}

}  // namespace

void validate_setup_families(const Scenario& scenario, Diagnostics& diagnostics) {
    const auto families = families_by_machine(scenario);
    for (const Machine& machine : scenario.machines) {
        if (machine.setup) check_machine(machine, *machine.setup, families.at(machine.name), diagnostics);
    }
}

}  // namespace lotflow
