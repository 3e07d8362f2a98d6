#include "model/plan/named_plan.hpp"

#include <algorithm>
#include <utility>

namespace lotflow {
namespace {

/// In the order of OperationChoice::alternative.
std::vector<std::string_view> machines_of(const Step& step) {
    if (step.alternatives.empty()) return {step.machine};
    std::vector<std::string_view> machines;
    machines.reserve(step.alternatives.size());
    for (const Alternative& alternative : step.alternatives) machines.emplace_back(alternative.machine);
    return machines;
}

}  // namespace

PlanNames::PlanNames(const Scenario& scenario) : scenario_(scenario) {
    std::unordered_map<std::string_view, std::size_t> named_routes;
    for (const Route& route : scenario.routes) named_routes.emplace(route.name, add_route(route.steps));
    for (std::uint32_t index = 0; index < scenario.jobs.size(); ++index) {
        const Job& job = scenario.jobs[index];
        jobs_.emplace(job.id, index);
        route_of_.push_back(job.route.empty() ? add_route(job.steps) : named_routes.at(job.route));
        first_step_.push_back(first_step_.back() + route_of(index).size());
    }
}

std::size_t PlanNames::add_route(std::span<const Step> steps) {
    RouteNames route{steps};
    for (std::uint32_t place = 0; place < steps.size(); ++place) route.places[steps[place].label()].push_back(place);
    routes_.push_back(std::move(route));
    return routes_.size() - 1;
}

NamedStep PlanNames::name(PlannedOperation operation) const {
    const RouteNames& route = routes_[route_of_[operation.job]];
    const std::string& label = route.steps[operation.step].label();
    const std::vector<std::uint32_t>& places = route.places.at(label);
    const auto visit = std::ranges::upper_bound(places, operation.step) - places.begin();
    return {scenario_.jobs[operation.job].id, label, static_cast<std::uint64_t>(visit)};
}

NamedPlan PlanNames::name(const Plan& plan) const {
    NamedPlan named;
    for (const std::uint32_t job : plan.sequence) named.sequence.push_back(scenario_.jobs[job].id);
    for (const PlannedOperation operation : plan.operations) named.operations.push_back(name(operation));
    if (plan.choices.empty()) return named;
    for (PlannedOperation at; at.job < scenario_.jobs.size(); ++at.job) {
        for (at.step = 0; at.step < route_of(at.job).size(); ++at.step) {
            const OperationChoice choice = plan.choices[index_of(at)];
            if (choice == OperationChoice{}) continue;
            named.choices.push_back({.at = name(at), .batch = choice.batch});
            if (choice.alternative == OperationChoice::kAnyAlternative) continue;
            named.choices.back().machine = machines_of(route_of(at.job)[at.step]).at(choice.alternative);
        }
    }
    return named;
}

std::optional<std::uint32_t> PlanNames::find_job(const std::string& id) const {
    const auto found = jobs_.find(id);
    return found == jobs_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<PlannedOperation> PlanNames::find(const NamedStep& named) const {
    const std::optional<std::uint32_t> job = find_job(named.job);
    if (!job) return std::nullopt;
    const auto& places = routes_[route_of_[*job]].places;
    const auto found = places.find(named.step);
    if (found == places.end() || named.visit == 0 || named.visit > found->second.size()) return std::nullopt;
    return PlannedOperation{*job, found->second[named.visit - 1]};
}

std::optional<OperationChoice> PlanNames::find(const NamedChoice& named, PlannedOperation at) const {
    if (named.machine.empty()) return OperationChoice{.batch = named.batch};
    const std::vector<std::string_view> machines = machines_of(route_of(at.job)[at.step]);
    const auto found = std::ranges::find(machines, named.machine);
    if (found == machines.end()) return std::nullopt;
    return OperationChoice{static_cast<std::uint16_t>(found - machines.begin()), named.batch};
}

}  // namespace lotflow
