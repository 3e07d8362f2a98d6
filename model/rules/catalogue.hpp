#pragma once
#include <string>
#include <string_view>
#include <vector>

#include "lotflow/model/rules/batch_policy.hpp"
#include "lotflow/model/rules/rule.hpp"
#include "lotflow/model/scenario/diagnostics.hpp"
#include "lotflow/model/scenario/scenario.hpp"

namespace lotflow {

/// Lets scenarios name a rule or policy of your own. Throws std::invalid_argument if the name is empty or taken.
void register_rule(RuleType rule);
void register_batch_policy(BatchPolicyType policy);

/// The names that `dispatch` accepts.
[[nodiscard]] std::vector<std::string> rule_names();
/// The names that `batch.policy` accepts.
[[nodiscard]] std::vector<std::string> batch_policy_names();

/// Throw std::out_of_range for an unknown name. The result stays valid. The rule `sequence` has no `make`.
[[nodiscard]] const RuleType& rule_type(std::string_view name);
[[nodiscard]] const BatchPolicyType& batch_policy_type(std::string_view name);

/// The declared parameters, with the values of the choice.
[[nodiscard]] Parameters parameters_of(const Choice& choice, const std::vector<ParameterType>& declared);

/// Reports what is wrong with a machine's `dispatch` and `batch.policy`: names, parameters and combinations.
void validate_choices(const Machine& machine, Diagnostics& diagnostics);

}  // namespace lotflow
