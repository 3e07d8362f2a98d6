#pragma once
#include "model/fab/fab.hpp"
#include "model/plan/named_plan.hpp"

namespace lotflow {

/// A Plan that holds its lists.
struct OwnedPlan {
    std::vector<std::uint32_t> sequence{};
    std::vector<PlannedOperation> operations{};
    std::vector<OperationChoice> choices{};

    [[nodiscard]] static OwnedPlan of(const Plan& plan) {
        return {{plan.sequence.begin(), plan.sequence.end()},
                {plan.operations.begin(), plan.operations.end()},
                {plan.choices.begin(), plan.choices.end()}};
    }
    void transfer(auto& state) {
        state(sequence, operations);
        state.each(choices, [&](OperationChoice& choice) { state(choice.alternative, choice.batch); });
    }
    [[nodiscard]] Plan view() const { return {.sequence = sequence, .operations = operations, .choices = choices}; }
};

/// The plan by indices. Throws InputError, at `file`, unless it fits the fab.
[[nodiscard]] OwnedPlan resolve_plan(const Fab& fab, const NamedPlan& plan, const Position& file);

}  // namespace lotflow
