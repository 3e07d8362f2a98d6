#include "lotflow/model/scenario/validate.hpp"

#include <algorithm>

#include "lotflow/model/scenario/limits.hpp"
#include "lotflow/model/scenario/setup_families.hpp"
#include "lotflow/model/scenario/validation/lots.hpp"

namespace lotflow {
namespace {

using validation::Checker;
using validation::Subject;

void check_objectives(const Scenario& scenario, Checker& check) {
    const Position& position = scenario.source.of("objectives");
    const std::vector<Objective>& objectives = scenario.objectives;
    if (objectives.empty()) check.error(position, "there are no objectives; name at least one, such as makespan");
    for (const Objective objective : kAllObjectives) {
        if (std::count(objectives.begin(), objectives.end(), objective) > 1) {
            check.error(position, "objective '{}' is listed twice; keep one", name_of(objective));
        }
    }
}

void check_simulation(const SimulationSettings& run, Checker& check) {
    const Subject subject{"simulation", ""};
    check.range(subject, run.source, "replications", run.replications, 1, limits::kReplications);
    check.duration(subject, run.source, "warmup", run.warmup);
    if (run.until && !check.interval(subject, run.source, "until", *run.until)) return;
    if (run.warmup > Time::zero() && run.until.value_or(Time::zero()) <= run.warmup) {
        check.error(run.source.of("warmup"),
                    "a warmup needs an 'until' that is later, since 'until' includes the warm-up");
    }
}

void check_optimizer(const OptimizerSettings& optimizer, Checker& check) {
    const Subject subject{"optimizer", ""};
    check.range(subject, optimizer.source, "population", optimizer.population, 2, limits::kPopulation);
    check.range(subject, optimizer.source, "evaluations", optimizer.evaluations, 1, limits::kEvaluations);
}

}  // namespace

void validate(const Scenario& scenario, Diagnostics& diagnostics) {
    Checker check(diagnostics);
    const auto machines = validation::check_machines(scenario, check);
    const auto routes = validation::check_routes(scenario, machines, check);
    validation::check_lots(scenario, machines, routes, check);
    validate_setup_families(scenario, diagnostics);
    check_objectives(scenario, check);
    check_simulation(scenario.simulation, check);
    check_optimizer(scenario.optimizer, check);
}

}  // namespace lotflow
