#pragma once
#include "lotflow/cli/commands/commands.hpp"
#include "lotflow/optimizer/scheduling/variants.hpp"

namespace lotflow::cli {

/// The one batch policy that `option` names. Warns if no machine batches. Throws InputError.
[[nodiscard]] Choice parse_policy(const Scenario& scenario, const std::string& text, const std::string& option);

/// What --rules and --policies choose. Throws InputError.
[[nodiscard]] Selection selection_of(const Scenario& scenario, const CompareCommand& command);

}  // namespace lotflow::cli
