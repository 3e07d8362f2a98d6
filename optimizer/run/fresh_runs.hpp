#pragma once
#include <cstdint>
#include <vector>

#include "optimizer/execution/service.hpp"
#include "optimizer/problem/sequencing_problem.hpp"
#include "optimizer/run/optimize.hpp"

// A search favours the candidates that were lucky on its replications. So its front is measured again on others.
namespace lotflow {

/// The part of the evaluations to keep back for that: at most a fifth, and none where nothing is random.
[[nodiscard]] std::uint64_t fresh_run_reserve(const SequencingProblem& problem);

/// Fills in the fresh figures, and returns the simulations that it took. A budget that is short first lowers the runs
/// of each point, down to five, and then thins the front evenly. `describe` gives a SearchBriefing.
std::uint64_t measure_afresh(const SequencingProblem& problem, std::vector<Solution>& front, std::uint64_t budget,
                             const OptimizeOptions& options, std::function<std::string()> describe);

inline constexpr const char* kFreshRunService = "fresh runs";
/// A helper's side of it.
[[nodiscard]] Answerer prepare_fresh_runs(std::string_view description);

}  // namespace lotflow
