#pragma once
#include <vector>

#include "model/rules/batch_policy.hpp"
#include "model/rules/rule.hpp"

namespace lotflow {

[[nodiscard]] std::vector<RuleType> built_in_rules();
[[nodiscard]] std::vector<BatchPolicyType> built_in_batch_policies();

}  // namespace lotflow
