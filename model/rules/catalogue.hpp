#pragma once
#include <string>
#include <vector>

#include "lotflow/model/scenario/diagnostics.hpp"
#include "lotflow/model/scenario/scenario.hpp"

namespace lotflow {

/// The names that `dispatch` accepts.
[[nodiscard]] std::vector<std::string> rule_names();
/// The names that `batch.policy` accepts.
[[nodiscard]] std::vector<std::string> batch_policy_names();

/// Reports what is wrong with a machine's `dispatch` and `batch.policy`: names, parameters and combinations.
void validate_choices(const Machine& machine, Diagnostics& diagnostics);

}  // namespace lotflow
