#pragma once
#include <string>
#include <string_view>
#include <vector>

#include "model/rules/batch_policy.hpp"
#include "model/rules/rule.hpp"

namespace lotflow {

/// Lets scenarios name a rule or policy of your own. Throws std::invalid_argument if the name is empty or taken.
/// A built-in name that a later version adds will give way to yours.
void register_rule(RuleType rule);
void register_batch_policy(BatchPolicyType policy);

/// The names that `dispatch` accepts.
[[nodiscard]] std::vector<std::string> rule_names();
/// The names that `batch.policy` accepts.
[[nodiscard]] std::vector<std::string> batch_policy_names();

/// Throw std::out_of_range for an unknown name. The result stays valid. The rule `sequence` has no `make`.
[[nodiscard]] const RuleType& rule_type(std::string_view name);
[[nodiscard]] const BatchPolicyType& batch_policy_type(std::string_view name);

}  // namespace lotflow
