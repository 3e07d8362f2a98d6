#include "model/rules/applicable.hpp"

#include <algorithm>
#include <set>

#include "model/rules/catalogue.hpp"

namespace lotflow {
namespace {

bool has_timers(const Scenario& scenario) {
    const auto is_timed = [](const auto& owner) {
        return std::ranges::any_of(owner.steps, [](const Step& step) { return !step.timers.empty(); });
    };
    return std::ranges::any_of(scenario.routes, is_timed) || std::ranges::any_of(scenario.jobs, is_timed);
}

std::vector<std::string> those_that_apply(std::vector<std::string> names, const Scenario& scenario) {
    const auto require = [&](bool is_there, std::initializer_list<std::string_view> dependants) {
        if (is_there) return;
        for (const std::string_view name : dependants) std::erase(names, name);
    };
    const auto some_machine = [&](auto test) { return std::ranges::any_of(scenario.machines, test); };
    std::set<int> priorities;
    bool has_due_dates = false;
    for (const Job& job : scenario.jobs) {
        priorities.insert(job.priority);
        has_due_dates |= job.due.has_value();
    }
    for (const Release& stream : scenario.releases) {
        priorities.insert(stream.priority);
        has_due_dates |= stream.due_after.has_value();
    }
    require(scenario.releases.empty(), {"sequence", "priority"});
    require(some_machine([](const Machine& one) { return one.setup.has_value(); }),
            {"least_setup", "atcs", "nach_setup"});
    require(some_machine([](const Machine& one) { return one.batch.max > 1 && one.batch.compatible; }),
            {"nach_compatible"});
    require(has_due_dates, {"edd", "min_slack", "critical_ratio", "atc"});
    require(priorities.size() > 1, {"hot_first"});
    require(has_timers(scenario), {"timer_first", "timer_aware"});
    return names;
}

}  // namespace

std::vector<std::string> applicable_rules(const Scenario& scenario) { return those_that_apply(rule_names(), scenario); }

std::vector<std::string> applicable_batch_policies(const Scenario& scenario) {
    return those_that_apply(batch_policy_names(), scenario);
}

}  // namespace lotflow
