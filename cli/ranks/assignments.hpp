#pragma once
#include <cstdint>
#include <span>

#include "cli/commands/commands.hpp"
#include "model/io/scenario_file.hpp"
#include "optimizer/execution/cluster/network.hpp"
#include "optimizer/experiments/studies/design.hpp"
#include "optimizer/run/optimize.hpp"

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
