#include "model/validation/validate.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "model/scenario/limits.hpp"
#include "model/validation/lots.hpp"
#include "model/validation/raw_values.hpp"
#include "model/validation/setup_families.hpp"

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

void check_decision(const Decision& decision, Checker& check) {
    const std::string name = in_quotes(decision.path);
    const std::string part = decision.path.substr(0, decision.path.find('.'));
    constexpr auto kOpen =
        std::to_array<std::string_view>({"machines", "routes", "jobs", "releases", "wip_cap", "transport"});
    if (std::ranges::count(kOpen, part) == 0) {
        check.error(decision.position, "{} cannot be searched; a decision's path begins with one of {}", name,
                    fmt::join(kOpen, ", "));
    }
    if (decision.values.empty()) check.error(decision.position, "decision {} has no values; list at least one", name);
    std::set<std::string_view> seen;
    for (const std::string& value : decision.values) {
        if (!seen.insert(value).second)
            check.error(decision.position, "decision {} lists {} twice; keep one", name, in_quotes(value));
    }
}

void check_constraint(const Constraint& constraint, Checker& check) {
    const std::string_view name = name_of(constraint.objective);
    if (!constraint.at_most && !constraint.at_least) {
        check.error(constraint.source.position, "the constraint on '{}' has no bound; give 'at_most' or 'at_least'",
                    name);
    }
    if (std::isnan(constraint.at_most.value_or(0)) || std::isnan(constraint.at_least.value_or(0)))
        check.error(constraint.source.position, "a bound of the constraint on '{}' is not a number", name);
    if (constraint.at_most && constraint.at_least && *constraint.at_least > *constraint.at_most) {
        check.error(constraint.source.of("at_least"), "'{}' cannot be at least {} and at most {}", name,
                    *constraint.at_least, *constraint.at_most);
    }
}

void check_optimizer(const OptimizerSettings& optimizer, Checker& check) {
    const Subject subject{"optimizer", ""};
    check.range(subject, optimizer.source, "population", optimizer.population, 2, limits::kPopulation);
    check.range(subject, optimizer.source, "evaluations", optimizer.evaluations, 1, limits::kEvaluations);
    check.range(subject, optimizer.source, "fresh_replications", optimizer.fresh_replications.value_or(0), 0,
                limits::kReplications);
    for (const Decision& decision : optimizer.decisions) check_decision(decision, check);
    for (const Constraint& constraint : optimizer.constraints) check_constraint(constraint, check);
}

}  // namespace

void validate(const Scenario& scenario, Diagnostics& diagnostics) {
    if (!validation::check_raw_values(scenario, diagnostics)) return;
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
