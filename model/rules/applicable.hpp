#pragma once
#include <string>
#include <vector>

#include "model/scenario/scenario.hpp"

// The catalogue, less the rules and policies that exist for something which a scenario lacks, such as due dates.
namespace lotflow {

[[nodiscard]] std::vector<std::string> applicable_rules(const Scenario& scenario);
[[nodiscard]] std::vector<std::string> applicable_batch_policies(const Scenario& scenario);

}  // namespace lotflow
