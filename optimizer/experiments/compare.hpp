#pragma once
#include <cstdint>
#include <string>
#include <vector>

#include "model/fab/fab.hpp"
#include "optimizer/execution/stop.hpp"
#include "optimizer/problem/variants.hpp"
#include "optimizer/run/optimize.hpp"

namespace lotflow {

/// What one dispatching rule and one batch policy make of a scenario, with the jobs in file order.
struct RuleResult {
    /// That of the Variant.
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

/// Simulates the scenario as written, and then each selected variant, once. Throws as variants_of does.
[[nodiscard]] std::vector<RuleResult> simulate_rules(const Fab& fab, const OptimizeOptions& options = {},
                                                     const Selection& selection = {},
                                                     const StopCheck& should_stop = {});

}  // namespace lotflow
