#pragma once
#include <functional>

#include "lotflow/optimizer/studies/design.hpp"

namespace lotflow {

/// One run, on the calling thread. `fab` is that of the run's case. A SimulationError names the run.
[[nodiscard]] RunResult perform_run(const Design& design, const Fab& fab, std::size_t run);

/// Does the runs from `first` on, each on one of `threads` threads (0 for all cores). `receive` gets the results one at
/// a time and in the order of the runs.
void perform_runs(const Design& design, std::size_t first, unsigned threads,
                  const std::function<void(RunResult)>& receive);

}  // namespace lotflow
