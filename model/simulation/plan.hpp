#pragma once
#include <cstdint>
#include <span>

namespace lotflow {

/// One step of one job, as a plan lists it.
struct PlannedOperation {
    /// An index into the scenario's jobs.
    std::uint32_t job = 0;
    /// An index into that job's route.
    std::uint32_t step = 0;
};

/// The decisions that a run takes from outside. The spans must outlive the run.
struct Plan {
    /// Every index into the scenario's jobs, once. Empty for file order.
    std::span<const std::uint32_t> sequence{};
    /// If not empty, each `dispatch: sequence` machine works through its operations in this order instead.
    /// An order that contradicts the routes ends in a Deadlock.
    std::span<const PlannedOperation> operations{};
};

}  // namespace lotflow
