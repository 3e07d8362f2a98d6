#pragma once
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "model/plan/plan.hpp"
#include "model/scenario/scenario.hpp"

// A saved plan speaks of names, not indices, so that it means the same after the scenario's lists were reordered.
namespace lotflow {

struct NamedStep {
    std::string job;
    std::string step;
    /// Which of the route's steps of that name, from 1.
    std::uint64_t visit = 1;
};

/// In the order of BatchMark.
inline constexpr auto kBatchMarkNames = std::to_array<std::string_view>({"none", "ends", "waits"});

struct NamedChoice {
    NamedStep at;
    /// Empty for any of the step's alternatives.
    std::string machine{};
    BatchMark batch = BatchMark::none;
};

struct NamedPlan {
    std::vector<std::string> sequence{};
    std::vector<NamedStep> operations{};
    /// Only of the steps at which something is decided.
    std::vector<NamedChoice> choices{};
};

/// Translates between the names and the indices of a scenario's jobs and steps.
class PlanNames {
public:
    /// The scenario must outlive this.
    explicit PlanNames(const Scenario& scenario);

    [[nodiscard]] std::span<const Step> route_of(std::uint32_t job) const { return routes_[route_of_[job]].steps; }
    /// The steps of all jobs, and the place of one among them, as in Plan::choices.
    [[nodiscard]] std::size_t step_count() const { return first_step_.back(); }
    [[nodiscard]] std::size_t index_of(PlannedOperation operation) const {
        return first_step_[operation.job] + operation.step;
    }

    [[nodiscard]] NamedStep name(PlannedOperation operation) const;
    [[nodiscard]] NamedPlan name(const Plan& plan) const;

    // These give nothing for a name that the scenario does not have there.
    [[nodiscard]] std::optional<std::uint32_t> find_job(const std::string& id) const;
    [[nodiscard]] std::optional<PlannedOperation> find(const NamedStep& named) const;
    [[nodiscard]] std::optional<OperationChoice> find(const NamedChoice& named, PlannedOperation at) const;

private:
    struct RouteNames {
        std::span<const Step> steps;
        std::unordered_map<std::string_view, std::vector<std::uint32_t>> places{};
    };

    std::size_t add_route(std::span<const Step> steps);

    const Scenario& scenario_;
    std::unordered_map<std::string_view, std::uint32_t> jobs_;
    std::vector<RouteNames> routes_;
    std::vector<std::size_t> route_of_;
    std::vector<std::size_t> first_step_{0};
};

}  // namespace lotflow
