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

/// What a plan says of the batch that an operation is in, on a `dispatch: sequence` machine.
enum class BatchMark : std::uint8_t {
    /// The machine's `min` and policy decide.
    none,
    /// No later operation joins the batch.
    ends,
    /// If the next in line may share the batch and has not arrived, the batch is held for it.
    waits,
};

/// What a plan decides for one operation.
struct OperationChoice {
    static constexpr std::uint16_t kAnyAlternative = 0xffff;

    /// An index into the step's alternatives. By default the job queues at all of them.
    std::uint16_t alternative = kAnyAlternative;
    BatchMark batch = BatchMark::none;

    bool operator==(const OperationChoice&) const = default;
};

/// The decisions that a run takes from outside. The spans must outlive the run.
struct Plan {
    /// Every index into the scenario's jobs, once. Empty for file order.
    std::span<const std::uint32_t> sequence{};
    /// If not empty, each `dispatch: sequence` machine works through its operations in this order instead.
    /// None may come twice. An order that contradicts the routes, or leaves one out, ends in a Deadlock.
    std::span<const PlannedOperation> operations{};
    /// If not empty, one for each step of each of the scenario's jobs: job by job in file order, whole routes.
    std::span<const OperationChoice> choices{};
};

}  // namespace lotflow
