#include "optimizer/problem/variants.hpp"

#include <algorithm>

#include "model/rules/applicable.hpp"
#include "model/validation/validate.hpp"

namespace lotflow {
namespace {

bool batches(const Machine& machine) { return machine.batch.max > 1; }

/// An empty name keeps the scenario's own policies. That is tried unless one name stands for them all.
std::vector<std::string> policies_to_try(const Scenario& scenario) {
    const auto first = std::ranges::find_if(scenario.machines, batches);
    if (first == scenario.machines.end()) return {""};
    std::vector<std::string> names = applicable_batch_policies(scenario);
    const bool is_mixed = std::ranges::any_of(scenario.machines, [&](const Machine& machine) {
        const Choice& policy = machine.batch.policy;
        return batches(machine) && (policy.name != first->batch.policy.name || !policy.parameters.empty());
    });
    if (is_mixed) names.insert(names.begin(), "");
    return names;
}

WrittenChoice named(const std::string& name) {
    return name.empty() ? WrittenChoice{} : WrittenChoice{name, {{.name = name}}};
}

Scenario scenario_of(const Variant& variant, const Scenario& written) {
    std::optional<Choice> policy;
    if (!variant.policy.choices.empty()) policy = variant.policy.choices.front();
    return with_rules(written, variant.rule.choices, policy);
}

Diagnostics faults_of(const Variant& variant, const Scenario& written) {
    Diagnostics diagnostics;
    validate(scenario_of(variant, written), diagnostics);
    return diagnostics;
}

bool is_allowed(const Variant& variant, const Scenario& written) {
    try {
        return !faults_of(variant, written).has_errors();
    } catch (const InputError&) {
        return false;  // More faults than Diagnostics collects.
    }
}

std::vector<Variant> all_that_apply(const Scenario& scenario) {
    std::vector<Variant> all(1);
    const std::vector<std::string> policies = policies_to_try(scenario);
    std::vector<std::string> rules = applicable_rules(scenario);
    // The first name of a schedule heads its row, and "fifo" says more there than "the order of the file".
    std::stable_partition(rules.begin(), rules.end(),
                          [](const std::string& rule) { return rule != "sequence" && rule != "priority"; });
    for (const std::string& rule : rules) {
        for (const std::string& policy : policies) {
            Variant variant{named(rule), named(policy)};
            if (is_allowed(variant, scenario)) all.push_back(std::move(variant));
        }
    }
    return all;
}

}  // namespace

std::string Variant::name() const {
    return (rule.text.empty() ? std::string(kAsWritten) : rule.text) + (policy.text.empty() ? "" : '/' + policy.text);
}

Fab Variant::applied_to(const Fab& written) const {
    return rule.choices.empty() && policy.choices.empty() ? written : Fab(scenario_of(*this, written.scenario()));
}

Scenario with_rules(Scenario scenario, const std::vector<Choice>& dispatch, const std::optional<Choice>& policy) {
    for (Machine& machine : scenario.machines) {
        if (!dispatch.empty()) machine.dispatch = dispatch;
        if (policy && batches(machine)) machine.batch.policy = *policy;
    }
    return scenario;
}

std::vector<Variant> variants_of(const Fab& fab, const Selection& selection) {
    if (selection.rules.empty() && selection.policies.empty()) return all_that_apply(fab.scenario());
    const std::vector<WrittenChoice> own(1);
    std::vector<Variant> all(1);
    for (const WrittenChoice& rule : selection.rules.empty() ? own : selection.rules) {
        for (const WrittenChoice& policy : selection.policies.empty() ? own : selection.policies) {
            const Variant variant{rule, policy};
            faults_of(variant, fab.scenario()).throw_errors();
            if (std::ranges::count(all, variant.name(), &Variant::name) == 0) all.push_back(variant);
        }
    }
    return all;
}

}  // namespace lotflow
