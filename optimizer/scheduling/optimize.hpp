#pragma once
#include <cstdint>
#include <string>
#include <vector>

#include "lotflow/model/fab/fab.hpp"
#include "lotflow/model/readers/scenario_file.hpp"
#include "lotflow/model/simulation/plan.hpp"

namespace lotflow {

struct OptimizeOptions {
    std::uint64_t seed = 1;
    /// 0 for all cores. The result does not depend on it.
    unsigned threads = 0;
};

/// One point of a front, with what it takes to replay it.
struct Solution {
    /// In the order of the scenario's objectives. With replications, their means.
    std::vector<double> objectives;
    /// By how much the constraints are broken. Unless `scrapped` is an objective, each scrapped job adds 1. So does
    /// each that `until` leaves unfinished.
    double violation = 0;
    /// Indices into the scenario's jobs.
    std::vector<std::uint32_t> sequence;
    /// The part of the violation that `until` causes.
    double unfinished = 0;
    /// The rest of the Plan that replays it. Empty where the search did not decide that.
    std::vector<PlannedOperation> operations{};
    std::vector<OperationChoice> choices{};
    /// The values of the searched settings.
    std::vector<Setting> settings{};
};

struct Optimization {
    std::string algorithm;
    std::uint64_t evaluations = 0;
    /// Distinct points, none dominating another, in rising order of their objectives.
    std::vector<Solution> front;
};

/// The names that `optimizer.algorithm` accepts.
[[nodiscard]] std::vector<std::string> algorithm_names();

/// Searches with the scenario's `optimizer` settings. Throws InputError if there is nothing to decide, or for an
/// unknown algorithm.
[[nodiscard]] Optimization optimize(const Fab& fab, const OptimizeOptions& options = {});

}  // namespace lotflow
