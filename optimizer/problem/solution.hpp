#pragma once
#include <cstdint>
#include <string>
#include <vector>

#include "engine/estimate.hpp"
#include "model/io/scenario_file.hpp"
#include "model/plan/plan.hpp"
#include "model/scenario/objective.hpp"

namespace lotflow {

/// One of `optimizer.constraints` that a solution does not meet.
struct BrokenConstraint {
    Objective objective{};
    double value = 0;
    /// An upper bound if it is below `value`, and else a lower one.
    double bound = 0;
};

/// One point of a front, with what it takes to replay it.
struct Solution {
    /// In the order of the scenario's objectives. With replications, their means.
    std::vector<double> objectives;
    /// 0 if all is well. The sum of `unfinished`, `scrapped`, `backlog` and each broken constraint's relative excess.
    double violation = 0;
    /// Indices into the scenario's jobs. Empty where only settings were searched.
    std::vector<std::uint32_t> sequence;
    /// The lots that `until` leaves in the fab, where no more are to come.
    double unfinished = 0;
    /// The rest of the Plan that replays it. Empty where the search did not decide that.
    std::vector<PlannedOperation> operations{};
    std::vector<OperationChoice> choices{};
    /// The values of the searched settings.
    std::vector<Setting> settings{};
    /// The scrapped lots; 0 where `scrapped` is an objective or has a constraint.
    double scrapped = 0;
    /// Above 0 where the fab does not keep up with its release streams: lots pile up, starve or are held back.
    double backlog = 0;
    std::vector<BrokenConstraint> broken{};
    /// For a random scenario, the objectives on replications that the search never saw. Otherwise empty.
    std::vector<Estimate> fresh{};
    /// The constraints that the means of those replications break.
    std::vector<BrokenConstraint> broken_when_fresh{};
    /// Why one of those replications could not finish, in which case `fresh` is empty.
    std::string fresh_failure{};
};

/// The plan that replays a solution. It is a view, which the solution must outlive.
[[nodiscard]] inline Plan plan_of(const Solution& solution) {
    return {.sequence = solution.sequence, .operations = solution.operations, .choices = solution.choices};
}

}  // namespace lotflow
