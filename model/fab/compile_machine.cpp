#include "model/fab/compile_machine.hpp"

#include "model/rules/catalogue.hpp"
#include "model/rules/choices.hpp"
#include "model/scenario/input_error.hpp"

namespace lotflow {
namespace {

void add_decision_score(const Machine& machine, const RuleType& type, Score score, MachineRow& row) {
    if (type.depends != ScoreDepends::on_setup || machine.batch.compatible) {
        if (row.scores_every_job) {
            row.leading_score.leaves_ties = true;
        } else {
            const bool mixes_setups = machine.setup && machine.batch.compatible;
            row.leading_score = {
                .suits_tree = !mixes_setups && (type.urgency != nullptr || type.depends == ScoreDepends::on_job),
                .index = row.decision_scores.size(),
                .urgency = type.urgency};
        }
        row.scores_every_job = true;
    }
    row.decision_scores.push_back(std::move(score));
}

void add_rules(const Machine& machine, MachineRow& row) {
    std::span<const Choice> rules = machine.dispatch;
    // Ties go by arrival anyway.
    while (!rules.empty() && rules.back().name == "fifo") rules = rules.first(rules.size() - 1);
    for (const Choice& rule : rules) {
        const RuleType& type = rule_type(rule.name);
        row.keeps_line = !type.make;
        // Without setups, such a rule scores all jobs alike.
        if (row.keeps_line || (type.depends == ScoreDepends::on_setup && !machine.setup)) continue;
        Score score = type.make(parameters_of(rule, type.parameters));
        if (!score) throw InputError(rule.position, "the `make` of the rule '" + rule.name + "' gave no score");
        row.looks_ahead |= type.looks_ahead;
        if (type.depends == ScoreDepends::on_job && !row.arrival_score && row.decision_scores.empty()) {
            row.arrival_score = std::move(score);
        } else {
            add_decision_score(machine, type, std::move(score), row);
        }
    }
}

}  // namespace

MachineRow compile_machine(const Machine& machine) {
    MachineRow row{.has_setups = machine.setup.has_value(),
                   .has_stops = machine.breakdowns || !machine.maintenance.empty() || machine.shifts,
                   .max_wait = machine.batch.max_wait.value_or(kNever),
                   .written = &machine,
                   .policy = &batch_policy_type(machine.batch.policy.name)};
    row.is_eventful = row.has_setups || row.has_stops;
    add_rules(machine, row);
    row.weighs_arrivals = row.arrival_score || row.leading_score.suits_tree;
    if (row.policy->make) {
        row.decider = row.policy->make(parameters_of(machine.batch.policy, row.policy->parameters));
        row.looks_ahead = true;
    }
    if (machine.setup) {
        row.tools_differ = row.has_min_runs = !machine.setup->min_run.empty();
        row.prefers_least_setup = machine.setup->tool_choice == ToolChoice::least_setup;
    }
    row.is_plain = !row.decider && row.decision_scores.empty() && !row.tools_differ && !row.prefers_least_setup &&
                   machine.batch.unit == BatchUnit::lots;
    return row;
}

}  // namespace lotflow
