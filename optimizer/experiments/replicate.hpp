#pragma once
#include <cstdint>
#include <functional>

#include "model/results/figures.hpp"
#include "model/simulation/simulator.hpp"
#include "optimizer/execution/service.hpp"
#include "optimizer/execution/stop.hpp"

namespace lotflow {

class Cluster;
struct Origin;

struct ReplicationOptions {
    std::uint64_t seed = 1;
    /// 0 for all cores. The result does not depend on it.
    unsigned threads = 0;
    /// If set, it is called after each run, by one thread at a time.
    std::function<void()> on_run{};
    /// If set, it is told by any thread what share of a run has just been done. The shares of each run add up to 1.
    std::function<void(double)> on_advance{};
    /// If set, its threads do the runs instead.
    Cluster* cluster = nullptr;
    /// How the other ranks can read the fab. By default, Origin::of it.
    std::function<Origin()> origin{};
    StopCheck should_stop{};
};

/// The figures of one run. The statistics of `options` are not used.
[[nodiscard]] Results measure_run(const Fab& fab, const Plan& plan, RunOptions options,
                                  const StopCheck& should_stop = {});

/// Runs the scenario's `simulation.replications`, and keeps only their figures. If `trace` is set, it gets that of the
/// first. Throws as Simulator::run does, for the first replication that fails.
[[nodiscard]] Results replicate(const Fab& fab, const Plan& plan = {}, const ReplicationOptions& options = {},
                                Trace* trace = nullptr);

inline constexpr const char* kReplicationService = "replications";
/// A helper's side of it.
[[nodiscard]] Answerer prepare_replications(std::string_view description);

}  // namespace lotflow
