#pragma once
#include <functional>

#include "optimizer/execution/cluster/service.hpp"
#include "optimizer/experiments/studies/design.hpp"

namespace lotflow {

class Cluster;

/// One run, on the calling thread. `fab` is that of the run's case. A SimulationError names the run.
[[nodiscard]] RunResult perform_run(const Design& design, const Fab& fab, std::size_t run);

/// Does runs for a cluster, on any rank. The design must outlive it.
[[nodiscard]] Service run_service(const Design& design);

/// Does the runs from `first` on, each on one of `threads` threads (0 for all cores). `receive` gets the results one at
/// a time and in the order of the runs. With a cluster whose helpers serve the design, its threads do them instead.
void perform_runs(const Design& design, std::size_t first, unsigned threads,
                  const std::function<void(RunResult)>& receive, Cluster* cluster = nullptr);

}  // namespace lotflow
