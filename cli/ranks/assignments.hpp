#pragma once
#include <cstdint>
#include <span>

#include "lotflow/cli/commands/commands.hpp"
#include "lotflow/model/readers/scenario_file.hpp"
#include "lotflow/optimizer/cluster/network.hpp"
#include "lotflow/optimizer/scheduling/optimize.hpp"
#include "lotflow/optimizer/studies/design.hpp"

// How each command tells the other ranks what they work on, and how they prepare for it. They read the same texts
// under the same settings as rank 0, and so have the same fabs.
namespace lotflow::cli {

// Each gives the cluster to pass on to the optimizer's library, or null in a lone process.
[[nodiscard]] Cluster* share_study(const Design& design, unsigned threads);
[[nodiscard]] Cluster* share_search(const OptimizeCommand& command, std::span<const Setting> settings);
[[nodiscard]] Cluster* share_replications(const SimulateCommand& command, const ScenarioOptions& scenario,
                                          const Solution& solution, std::uint64_t seed);

/// The whole life of a rank other than 0. It prints nothing, and touches no file.
void help(Network& network);

}  // namespace lotflow::cli
