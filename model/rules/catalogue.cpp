#include "lotflow/model/rules/catalogue.hpp"

#include <algorithm>
#include <limits>

#include <fmt/core.h>

#include "lotflow/model/rules/rules.hpp"

namespace lotflow {
namespace {

void validate_choice(const Choice& choice, std::string_view kind, const std::vector<std::string>& names,
                     Diagnostics& diagnostics) {
    if (std::find(names.begin(), names.end(), choice.name) == names.end()) {
        diagnostics.error(choice.position, unknown_name(kind, choice.name, names));
    } else if (!choice.parameters.empty()) {
        diagnostics.error(choice.position, fmt::format("{} '{}' takes no parameters", kind, choice.name));
    }
}

}  // namespace

std::vector<std::string> rule_names() { return {"sequence", "priority", "fifo", "edd", "spt", "wspt"}; }

std::vector<std::string> batch_policy_names() { return {"greedy", "full"}; }

Score score_of(std::string_view rule) {
    if (rule == "priority") return [](const Candidate& job) { return static_cast<double>(job.rank); };
    if (rule == "edd") return [](const Candidate& job) { return in_microseconds(job.due); };
    if (rule == "spt") return [](const Candidate& job) { return in_microseconds(job.time); };
    if (rule != "wspt") return {};
    return [](const Candidate& job) {
        return job.time == Time::zero() ? -std::numeric_limits<double>::infinity()
                                        : -job.weight / in_microseconds(job.time);
    };
}

void validate_choices(const Machine& machine, Diagnostics& diagnostics) {
    for (const Choice& rule : machine.dispatch) validate_choice(rule, "rule", rule_names(), diagnostics);
    if (machine.dispatch.size() > 1) diagnostics.error(machine.dispatch[1].position, "a machine takes one rule");
    validate_choice(machine.batch.policy, "batch policy", batch_policy_names(), diagnostics);
}

}  // namespace lotflow
