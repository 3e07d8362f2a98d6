#include "report/parts/solution_json.hpp"

#include <algorithm>

#include "model/plan/named_plan.hpp"

namespace lotflow::report {
namespace {

using Members = std::vector<Json::Member>;

Members step_members(const NamedStep& named) {
    Members members{{"job", Json::value(named.job)}, {"step", Json::value(named.step)}};
    if (named.visit > 1) members.push_back({"visit", Json::value(named.visit)});
    return members;
}

Json operation_json(const NamedStep& named) { return Json::object(step_members(named)); }

Json choice_json(const NamedChoice& choice) {
    Members members = step_members(choice.at);
    if (!choice.machine.empty()) members.push_back({"machine", Json::value(choice.machine)});
    if (choice.batch != BatchMark::none) {
        members.push_back({"batch", Json::value(kBatchMarkNames[static_cast<std::size_t>(choice.batch)])});
    }
    return Json::object(members);
}

Json broken_json(const BrokenConstraint& broken) {
    return Json::object({{"objective", Json::value(name_of(broken.objective))},
                         {"value", Json::value(broken.value)},
                         {broken.bound < broken.value ? "at_most" : "at_least", Json::value(broken.bound)}});
}

/// Adds nothing for an empty list.
template <class Item>
void add_list(Members& members, std::string_view name, const std::vector<Item>& items, Json (*show)(const Item&)) {
    if (items.empty()) return;
    std::vector<Json> shown;
    shown.reserve(items.size());
    for (const Item& item : items) shown.push_back(show(item));
    members.push_back({name, Json::row(shown)});
}

void add_fresh(Members& members, const Scenario& scenario, const Solution& solution) {
    if (!solution.fresh_failure.empty()) members.push_back({"fresh_failure", Json::value(solution.fresh_failure)});
    if (solution.fresh.empty()) return;
    std::vector<double> means;
    std::vector<double> intervals;
    for (const Estimate& estimate : solution.fresh) {
        means.push_back(estimate.mean);
        intervals.push_back(estimate.ci95);
    }
    members.push_back({"fresh", objectives_json(scenario, means)});
    members.push_back({"fresh_ci95", objectives_json(scenario, intervals)});
    members.push_back({"fresh_replications", Json::value(solution.fresh.front().count)});
    add_list(members, "broken_when_fresh", solution.broken_when_fresh, broken_json);
}

Json point_json(const Scenario& scenario, const Solution& solution, const NamedPlan& plan) {
    Members members{{"objectives", objectives_json(scenario, solution.objectives)},
                    {"violation", Json::value(solution.violation)},
                    {"scrapped", Json::value(scrapped_jobs(scenario, solution))},
                    {"unfinished", Json::value(solution.unfinished)}};
    if (solution.backlog > 0) members.push_back({"backlog", Json::value(solution.backlog)});
    add_list(members, "broken", solution.broken, broken_json);
    add_fresh(members, scenario, solution);
    Members settings;
    for (const Setting& setting : solution.settings) settings.push_back({setting.path, Json::value(setting.value)});
    if (!settings.empty()) members.push_back({"settings", Json::object(settings)});
    members.push_back({"sequence", Json::texts(plan.sequence)});
    add_list(members, "operations", plan.operations, operation_json);
    add_list(members, "choices", plan.choices, choice_json);
    return Json::object(members);
}

}  // namespace

Json objectives_json(const Scenario& scenario, const std::vector<double>& values) {
    Members objectives;
    for (std::size_t index = 0; index < scenario.objectives.size(); ++index) {
        objectives.push_back({name_of(scenario.objectives[index]), Json::value(values[index])});
    }
    return Json::object(objectives);
}

double scrapped_jobs(const Scenario& scenario, const Solution& solution) {
    const auto found = std::ranges::find(scenario.objectives, Objective::scrapped);
    if (found == scenario.objectives.end()) return solution.scrapped;
    return solution.objectives[static_cast<std::size_t>(found - scenario.objectives.begin())];
}

Json front_json(const Scenario& scenario, std::span<const Solution> front) {
    const PlanNames names(scenario);
    std::vector<Json> points;
    points.reserve(front.size());
    for (const Solution& solution : front)
        points.push_back(point_json(scenario, solution, names.name(plan_of(solution))));
    return Json::list(points);
}

}  // namespace lotflow::report
