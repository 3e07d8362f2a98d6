#include <algorithm>

#include <catch2/catch.hpp>

#include "model/io/scenario_file.hpp"
#include "model/rules/catalogue.hpp"
#include "optimizer/experiments/standings.hpp"

namespace lotflow {
namespace {

using Values = std::vector<double>;
using PointNumbers = std::vector<std::size_t>;
using Names = std::vector<std::string>;

/// One oven with `settings`. Job a takes 3 h and b takes 1 h.
std::vector<RuleResult> results_with(const std::string& settings, unsigned threads = 1) {
    const std::string yaml = "machines: {oven: " + settings + R"(}
jobs: [{id: a, route: [{machine: oven, time: 3}]}, {id: b, route: [{machine: oven, time: 1}]}]
objectives: [mean_cycle_time])";
    return simulate_rules(Fab(ScenarioFile::from_text(yaml).read()), {.threads = threads});
}

Values objectives_of(const std::vector<RuleResult>& results, const std::string& name) {
    const auto found = std::ranges::find(results, name, &RuleResult::name);
    return found == results.end() ? Values{} : found->objectives;
}

RuleResult result(const char* name, Values objectives, std::uint64_t schedule, double violation = 0) {
    return {.name = name, .objectives = std::move(objectives), .violation = violation, .schedule_hash = schedule};
}

const std::vector<Solution> kFront{{{2, 9}, 0, {}}, {{5, 5}, 0, {}}, {{9, 1}, 0, {}}};

Standing standing_of(Values objectives, double violation = 0) {
    return rank_rules(std::vector{result("rule", std::move(objectives), 1, violation)}, kFront).rows.at(0);
}

TEST_CASE("each rule replaces the dispatch of the scenario", "[compare]") {
    const auto results = results_with("{dispatch: spt}");
    CHECK(objectives_of(results, "as_written") == Values{2.5});  // (1 + 4) / 2
    CHECK(objectives_of(results, "fifo") == Values{3.5});        // (3 + 4) / 2
    CHECK(rank_rules(results, {}).rows.size() == 2);
}

TEST_CASE("a rule is left out where the scenario lacks what it is for", "[compare]") {
    for (const char* rule : {"least_setup", "atcs", "hot_first", "timer_first", "edd"}) {
        CHECK(objectives_of(results_with("{}"), rule).empty());
    }
    CHECK(objectives_of(results_with("{setup: {default: 1}}"), "least_setup") == Values{4});  // (3 + 5) / 2
}

TEST_CASE("rules are crossed with policies, alike on any number of threads", "[compare]") {
    const std::string oven = "{batch: {max: 2, compatible: true}}";
    const auto results = results_with(oven);
    CHECK(objectives_of(results, "spt/full") == Values{3});
    CHECK(objectives_of(results, "spt").empty());
    CHECK(std::ranges::equal(results, results_with(oven, 4), [](const RuleResult& one, const RuleResult& other) {
        return one.name == other.name && one.objectives == other.objectives && one.schedule_hash == other.schedule_hash;
    }));
}

TEST_CASE("a registered rule is compared too", "[compare]") {
    const auto last_first = [](const WaitingJob& job, const ShopView&) { return -1.0 * job.rank; };
    register_rule({.name = "last_first", .make = [=](const Parameters&) { return last_first; }});
    CHECK(objectives_of(results_with("{}"), "last_first") == Values{2.5});
}

TEST_CASE("only the same schedule shares a row, not the same objectives", "[compare]") {
    const std::vector<RuleResult> results{
        result("a", {7, 7}, 1), result("b", {7, 7}, 2), result("c", {7, 7}, 1), {.name = "d", .failure = "stuck"}};
    const Standings standings = rank_rules(results, kFront);
    REQUIRE(standings.rows.size() == 2);
    CHECK(standings.rows[0].same_schedule == Names{"c"});
    CHECK(standings.failures.at(0).name == "d");
}

TEST_CASE("the margin is that of the point whose smallest gain is largest", "[compare]") {
    // The points gain (80%, 10%), (50%, 50%) and (10%, 90%).
    const Standing row = standing_of({10, 10});
    CHECK(row.dominated_by == PointNumbers{0, 1, 2});
    const Margin margin = row.margin.value_or(Margin{});
    CHECK(margin.point == 1);
    CHECK(margin.gains == Values{5, 5});
    CHECK(margin.shares == Values{0.5, 0.5});
}

TEST_CASE("a rule may equal or dominate points, but never by scrapping", "[compare]") {
    CHECK(standing_of({5, 5}).equals == 1U);
    CHECK_FALSE(standing_of({5, 5}).margin);
    CHECK(standing_of({2, 5}).dominates == PointNumbers{0, 1});
    CHECK(standing_of({0, 0}, 1).dominated_by.size() == 3);
    CHECK(standing_of({0, 0}, 1).hypervolume == 0);
}

TEST_CASE("the front and the rules are measured in one box", "[compare]") {
    // Scaled, the front is (0, 0.5), and the rules are (1, 1) and (0.5, 0).
    const std::vector<Solution> front{{{0, 5}, 0, {}}};
    const Standings standings = rank_rules(std::vector{result("poor", {10, 10}, 1), result("good", {5, 0}, 2)}, front);
    CHECK(standings.rows.front().result.name == "good");
    CHECK(standings.front.hypervolume == Approx(1.1 * 0.6));
    CHECK(standings.rules.hypervolume == Approx(0.6 * 1.1));
    CHECK(standings.front.coverage == 0.5);
    CHECK(standings.rules.coverage == 0);
}

}  // namespace
}  // namespace lotflow
