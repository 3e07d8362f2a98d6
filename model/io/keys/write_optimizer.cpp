#include "model/io/keys/writers.hpp"
#include "model/scenario/words.hpp"

namespace lotflow::yaml {
namespace {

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

}  // namespace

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

}  // namespace lotflow::yaml
