#pragma once
#include <cstdint>
#include <functional>
#include <vector>

#include "optimizer/problem/sequencing_problem.hpp"

namespace lotflow {

/// As in OptimizeOptions.
struct StartOptions {
    std::uint64_t seed = 1;
    unsigned threads = 0;
    std::function<bool(std::uint64_t evaluations)> should_stop{};
};

/// Key vectors that a planner would try first.
struct Starts {
    /// Distinct: the scenario as written, the schedules of the dispatching rules, the jobs sorted by one property, and
    /// sequences that form good batches.
    std::vector<std::vector<double>> keys{};
    /// What it took to find them.
    std::uint64_t simulations = 0;
    /// `should_stop` kept some from being found.
    bool is_cut_short = false;
};

[[nodiscard]] Starts find_starts(const SequencingProblem& problem, std::uint64_t most_simulations,
                                 const StartOptions& options);

}  // namespace lotflow
