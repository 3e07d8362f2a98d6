#pragma once
#include "cli/commands/commands.hpp"
#include "optimizer/problem/variants.hpp"

namespace lotflow::cli {

/// The one batch policy that `option` names. Warns if no machine batches. Throws InputError.
[[nodiscard]] Choice parse_policy(const Scenario& scenario, const std::string& text, const std::string& option);

/// What --rules and --policies choose. Throws InputError.
[[nodiscard]] Selection selection_of(const Scenario& scenario, const CompareCommand& command);

}  // namespace lotflow::cli
