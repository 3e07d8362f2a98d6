#include "lotflow/optimizer/scheduling/compare.hpp"

#include <algorithm>
#include <string_view>

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include "lotflow/engine/random.hpp"
#include "lotflow/model/rules/catalogue.hpp"
#include "lotflow/model/simulation/simulator.hpp"

namespace lotflow {
namespace {

bool batches(const Machine& machine) { return machine.batch.max > 1; }

bool has_timers(const Scenario& scenario) {
    const auto is_timed = [](const auto& owner) {
        return std::ranges::any_of(owner.steps, [](const Step& step) { return !step.timers.empty(); });
    };
    return std::ranges::any_of(scenario.routes, is_timed) || std::ranges::any_of(scenario.jobs, is_timed);
}

/// Leaves out the rules and policies that exist for something which the scenario lacks. All others apply.
std::vector<std::string> those_that_apply(std::vector<std::string> names, const Scenario& scenario) {
    const auto require = [&](bool is_there, std::initializer_list<std::string_view> dependants) {
        if (is_there) return;
        for (const std::string_view name : dependants) std::erase(names, name);
    };
    const auto some_machine = [&](auto test) { return std::ranges::any_of(scenario.machines, test); };
    const auto some_job = [&](auto test) { return std::ranges::any_of(scenario.jobs, test); };
    require(some_machine([](const Machine& one) { return one.setup.has_value(); }),
            {"least_setup", "atcs", "nach_setup"});
    require(some_machine([](const Machine& one) { return batches(one) && one.batch.compatible; }), {"nach_compatible"});
    require(some_job([](const Job& job) { return job.due.has_value(); }),
            {"edd", "min_slack", "critical_ratio", "atc"});
    require(some_job([&](const Job& job) { return job.priority != scenario.jobs.front().priority; }), {"hot_first"});
    require(has_timers(scenario), {"timer_first", "timer_aware"});
    return names;
}

/// An empty name keeps the scenario's own policies. That is tried unless one name stands for them all.
std::vector<std::string> policies_to_try(const Scenario& scenario) {
    const auto first = std::ranges::find_if(scenario.machines, batches);
    if (first == scenario.machines.end()) return {""};
    std::vector<std::string> names = those_that_apply(batch_policy_names(), scenario);
    const bool is_mixed = std::ranges::any_of(scenario.machines, [&](const Machine& machine) {
        const Choice& policy = machine.batch.policy;
        return batches(machine) && (policy.name != first->batch.policy.name || !policy.parameters.empty());
    });
    if (is_mixed) names.insert(names.begin(), "");
    return names;
}

std::vector<RuleResult> combinations(const Scenario& scenario) {
    std::vector<RuleResult> all{{.name = "as_written"}};
    const std::vector<std::string> policies = policies_to_try(scenario);
    std::vector<std::string> rules = those_that_apply(rule_names(), scenario);
    // The first name of a schedule heads its row, and "fifo" says more there than "the order of the file".
    std::stable_partition(rules.begin(), rules.end(),
                          [](const std::string& rule) { return rule != "sequence" && rule != "priority"; });
    for (const std::string& rule : rules) {
        for (const std::string& policy : policies) {
            RuleResult& added = all.emplace_back(RuleResult{.name = rule, .rule = rule, .policy = policy});
            if (!policy.empty()) added.name += '/' + policy;
        }
    }
    return all;
}

/// A sum over the operations, so that the order in which they were listed does not count.
std::uint64_t hash_of(const Trace& trace) {
    const auto bits = [](Time time) { return static_cast<std::uint64_t>(time.count()); };
    std::uint64_t sum = 0;
    for (const Trace::Operation& done : trace.operations) {
        sum += RandomStream(done.job, {done.step, done.machine, done.tool, bits(done.start), bits(done.end)}).state();
    }
    return sum;
}

/// Empty if the model does not allow the rule together with the policy.
std::optional<Fab> fab_for(const RuleResult& combination, const Fab& written) {
    if (combination.rule.empty()) return written;
    std::optional<Choice> policy;
    if (!combination.policy.empty()) policy = Choice{.name = combination.policy};
    Scenario scenario = with_rules(written.scenario(), {{.name = combination.rule}}, policy);
    Diagnostics diagnostics;
    for (const Machine& machine : scenario.machines) {
        validate_choices(machine, diagnostics);
        if (diagnostics.has_errors()) return std::nullopt;
    }
    return Fab(std::move(scenario));
}

RuleResult simulate(RuleResult result, const Fab& fab, std::uint64_t seed) {
    try {
        Trace trace;
        const Outcome outcome = Simulator(fab).run({}, {.seed = seed, .trace = &trace});
        const std::vector<Objective>& objectives = fab.scenario().objectives;
        for (const Objective objective : objectives) result.objectives.push_back(outcome[objective]);
        const bool scrap_is_objective = std::ranges::count(objectives, Objective::scrapped) > 0;
        result.violation = scrap_is_objective ? 0 : outcome[Objective::scrapped];
        result.schedule_hash = hash_of(trace);
    } catch (const SimulationError& error) {
        result.failure = error.what();
    }
    return result;
}

}  // namespace

Scenario with_rules(Scenario scenario, const std::vector<Choice>& dispatch, const std::optional<Choice>& policy) {
    for (Machine& machine : scenario.machines) {
        if (!dispatch.empty()) machine.dispatch = dispatch;
        if (policy && batches(machine)) machine.batch.policy = *policy;
    }
    return scenario;
}

std::vector<RuleResult> simulate_rules(const Fab& fab, const OptimizeOptions& options) {
    const std::vector<RuleResult> all = combinations(fab.scenario());
    std::vector<std::optional<RuleResult>> done(all.size());
    const auto run = [&](std::size_t index) {
        if (const auto variant = fab_for(all[index], fab)) done[index] = simulate(all[index], *variant, options.seed);
    };
    if (options.threads == 1) {
        for (std::size_t index = 0; index < all.size(); ++index) run(index);
    } else {
        const auto cores = static_cast<unsigned>(tbb::info::default_concurrency());
        tbb::task_arena arena(static_cast<int>(options.threads == 0 ? cores : std::min(options.threads, cores)));
        arena.execute([&] { tbb::parallel_for(std::size_t{0}, all.size(), run); });
    }

    std::vector<RuleResult> results;
    for (std::optional<RuleResult>& result : done) {
        if (result) results.push_back(std::move(*result));
    }
    return results;
}

}  // namespace lotflow
