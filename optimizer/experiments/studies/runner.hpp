#pragma once
#include <functional>

#include "optimizer/execution/service.hpp"
#include "optimizer/execution/stop.hpp"
#include "optimizer/experiments/studies/design.hpp"

namespace lotflow {

class Cluster;

/// Does the runs from `first` on, each on one of `threads` threads (0 for all cores) of this process or of the cluster.
/// `receive` gets the results one at a time and in the order of the runs. A SimulationError names its run.
void perform_runs(const Design& design, std::size_t first, unsigned threads,
                  const std::function<void(RunResult)>& receive, Cluster* cluster = nullptr,
                  const StopCheck& should_stop = {});

inline constexpr const char* kStudyService = "study";
/// A helper's side of it.
[[nodiscard]] Answerer prepare_study(std::string_view description);

}  // namespace lotflow
