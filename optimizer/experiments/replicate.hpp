#pragma once
#include <cstdint>
#include <functional>

#include "model/results/figures.hpp"
#include "model/simulation/simulator.hpp"
#include "optimizer/execution/cluster/service.hpp"

namespace lotflow {

class Cluster;

struct ReplicationOptions {
    std::uint64_t seed = 1;
    /// 0 for all cores. The result does not depend on it.
    unsigned threads = 0;
    /// If set, it is called after each run, by one thread at a time.
    std::function<void()> on_run{};
    /// If set, it is told by any thread what share of a run has just been done. The shares of each run add up to 1.
    std::function<void(double)> on_advance{};
    /// If set, its threads do the runs instead. Its helpers must serve the same fab, plan and seed.
    Cluster* cluster = nullptr;
};

/// The figures of one run. The statistics of `options` are not used.
[[nodiscard]] Results measure_run(const Fab& fab, const Plan& plan, RunOptions options);

/// Runs the scenario's `simulation.replications`, and keeps only their figures. If `trace` is set, it gets that of the
/// first. Throws as Simulator::run does, for the first replication that fails.
[[nodiscard]] Results replicate(const Fab& fab, const Plan& plan = {}, const ReplicationOptions& options = {},
                                Trace* trace = nullptr);

/// Does replications for a cluster, on a helper. The fab and what the plan refers to must outlive it.
[[nodiscard]] Service replication_service(const Fab& fab, const Plan& plan, std::uint64_t seed);

}  // namespace lotflow
