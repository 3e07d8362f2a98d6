// Long queues are searched through a tree. Twins of the rules that promise nothing have every job scored instead.
#include <catch2/catch.hpp>
#include <fmt/format.h>

#include "engine/random.hpp"
#include "model/rules/catalogue.hpp"
#include "tests/support/simulation.hpp"

namespace lotflow::test {
namespace {

using RuleNames = std::vector<std::string>;

std::uint64_t scores_asked = 0;

/// A copy of a rule that counts its scores.
std::string twin_of(const std::string& name, bool promises) {
    RuleType twin = rule_type(name);
    twin.name += promises ? "_counted" : "_plain";
    if (!promises) {
        twin.urgency = nullptr;
        twin.depends = ScoreDepends::on_shop;
    }
    twin.make = [make = twin.make](const Parameters& parameters) -> Score {
        return [score = make(parameters)](const WaitingJob& job, const ShopView& shop) {
            ++scores_asked;
            return score(job, shop);
        };
    };
    if (std::ranges::count(rule_names(), twin.name) == 0) register_rule(twin);
    return twin.name;
}

/// Two waves of jobs, so that the queue grows long, runs dry and grows again. Few distinct values give many ties.
Scenario backlog(const std::string& machine, const std::string& second_step, int jobs, std::uint64_t distinct) {
    Scenario scenario = read_text(fmt::format(R"(
machines:
  m: {{recipes: {{a: 1, b: 2}}, {}}}
  rest: {{count: 999}}
routes:
  a: [{{name: in, machine: m, recipe: a}}, {{machine: rest, time: 1}}{}]
  b: [{{machine: m, recipe: b}}, {{machine: rest, time: 1}}]
jobs: [{{id: replaced, route: a}}])",
                                              machine, second_step));
    RandomStream random(distinct);
    const auto some_hours = [&](int most) {
        return Time(std::chrono::hours{most}) * static_cast<int>(random.below(distinct)) / static_cast<int>(distinct);
    };
    scenario.jobs.clear();
    for (int number = 0; number < jobs; ++number) {
        Job job{.id = std::to_string(number), .steps = scenario.routes[random.chance(0.8) ? 0 : 1].steps};
        job.steps[1].time = Distribution(some_hours(200));
        job.ready = std::chrono::hours{number % 3 == 0 ? 4 * jobs : 0} + some_hours(jobs / 10);
        if (random.chance(0.9)) job.due = job.ready + some_hours(jobs / 2);
        job.weight = in_units(some_hours(6), TimeUnit::hours);
        job.priority = random.chance(0.1) ? 1 : 0;
        scenario.jobs.push_back(job);
    }
    return scenario;
}

std::string batches_under(const RuleNames& rules, bool promises, Scenario scenario) {
    scenario.machines[0].dispatch.clear();
    for (const std::string& rule : rules) scenario.machines[0].dispatch.push_back({.name = twin_of(rule, promises)});
    return Simulated(std::move(scenario)).batches("m");
}

TEST_CASE("a long queue gives the same schedule as if every job were scored", "[rules]") {
    const auto rules = GENERATE(RuleNames{"critical_ratio"}, RuleNames{"min_slack"}, RuleNames{"atc"},
                                RuleNames{"atcs"}, RuleNames{"hot_first", "edd"}, RuleNames{"min_slack", "wspt"},
                                RuleNames{"hot_first", "least_setup", "critical_ratio"});
    const auto [machine, second_step, distinct] = GENERATE(table<std::string, std::string, std::uint64_t>({
        {"count: 1", "", 1000},
        {"count: 3", ", {machine: m, recipe: a, same_tool_as: in}", 3},
        {"batch: {max: 5, min: 2}, setup: {default: 3}", "", 1000},
        {"batch: {max: 3, compatible: true}", "", 4},
        {"batch: {max: 3, compatible: true}, setup: {default: 3}", "", 20},
        {"count: 2, setup: {default: 3, min_run: 7}", "", 20},
        {"count: 1", ", {machine: m, recipe: a, timer: {limit: 30, on_expiry: scrap}}", 20},
    }));
    CAPTURE(rules, machine, second_step);
    const Scenario scenario = backlog(machine, second_step, 900, distinct);
    CHECK(batches_under(rules, true, scenario) == batches_under(rules, false, scenario));
}

TEST_CASE("a decision scores a small part of a long queue", "[rules]") {
    const auto rules =
        GENERATE(RuleNames{"critical_ratio"}, RuleNames{"min_slack"}, RuleNames{"atc"}, RuleNames{"hot_first", "edd"});
    const auto distinct = GENERATE(as<std::uint64_t>{}, 3, 1000);
    CAPTURE(rules, distinct);
    constexpr int kJobs = 6000;
    scores_asked = 0;
    batches_under(rules, true, backlog("count: 1", "", kJobs, distinct));
    // The mean queue holds some 1,500 jobs.
    CHECK(scores_asked / kJobs < 1500 / 4);
}

}  // namespace
}  // namespace lotflow::test
