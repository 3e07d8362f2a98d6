#pragma once
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "lotflow/model/fab/fab.hpp"
#include "lotflow/optimizer/scheduling/optimize.hpp"

namespace lotflow {

/// What one dispatching rule and one batch policy make of a scenario, with the jobs in file order.
struct RuleResult {
    /// `edd/full`; `edd` where the policies stay; `as_written` for the scenario as it is.
    std::string name{};
    /// Empty where the scenario's own stays.
    std::string rule{};
    std::string policy{};
    /// As in a Solution.
    std::vector<double> objectives{};
    double violation = 0;
    /// Equal for results whose operations all have the same tools and times.
    std::uint64_t schedule_hash = 0;
    /// Why the run could not finish, such as a deadlock. If it is not empty, there are no objectives.
    std::string failure{};
};

/// The scenario with `dispatch` on every machine, unless that is empty, and `policy` on every machine that batches.
[[nodiscard]] Scenario with_rules(Scenario scenario, const std::vector<Choice>& dispatch,
                                  const std::optional<Choice>& policy);

/// Simulates the scenario as written, and then every rule that applies to it with every batch policy that does.
[[nodiscard]] std::vector<RuleResult> simulate_rules(const Fab& fab, const OptimizeOptions& options = {});

}  // namespace lotflow
