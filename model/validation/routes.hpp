#pragma once
#include <limits>
#include <vector>

#include "model/validation/machines.hpp"

namespace lotflow::validation {

/// An amount that has a part for each lot, and one for each of its wafers.
struct LotAmount {
    double per_lot = 0;
    double per_wafer = 0;

    [[nodiscard]] double of(int wafers) const { return per_lot + per_wafer * wafers; }
};

/// The steps of one name in one route.
struct KnownStep {
    const Step* latest = nullptr;
    /// Whether one of them has neither a time nor a recipe.
    bool is_open = false;
    /// The machines of the open ones, and how often a lot spends its recipe's time on each.
    NameIndex<LotAmount> open_visits;
};

struct KnownRoute {
    const Source* source = nullptr;
    NameIndex<KnownStep> steps{};
    std::vector<std::string_view> open_steps{};
    /// Each alternative and each timer counts as a step.
    std::int64_t length = 0;
    /// Of the steps that are not open, in microseconds.
    LotAmount work{};
    /// The largest lot that fits into each batch, and the step that sets this limit.
    int most_wafers = std::numeric_limits<int>::max();
    std::string_view narrowest_step{};
};

[[nodiscard]] NameIndex<KnownRoute> check_routes(const Scenario& scenario, const KnownMachines& machines,
                                                 Checker& check);

/// Checks the steps of a route or of one job.
[[nodiscard]] KnownRoute check_steps(Subject owner, const Source& source, const std::vector<Step>& steps,
                                     const KnownMachines& machines, Checker& check);

}  // namespace lotflow::validation
