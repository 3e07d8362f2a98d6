#pragma once
#include <cstdint>
#include <vector>

#include "optimizer/execution/cluster/service.hpp"
#include "optimizer/problem/sequencing_problem.hpp"

// A search favours the candidates that were lucky on its replications. So its front is measured again on others.
namespace lotflow {

/// The part of the evaluations to keep back for that: at most a fifth, and none where nothing is random.
[[nodiscard]] std::uint64_t fresh_run_reserve(const SequencingProblem& problem);

/// Fills in the fresh figures, and returns the simulations that it took. A budget that is short first lowers the runs
/// of each point, down to five, and then thins the front evenly.
std::uint64_t measure_afresh(const SequencingProblem& problem, std::vector<Solution>& front, std::uint64_t budget,
                             const OptimizeOptions& options);

/// Does those runs for a cluster, on any rank. The decisions must outlive it.
[[nodiscard]] Service fresh_run_service(const Decisions& decisions, std::uint64_t seed);

}  // namespace lotflow
