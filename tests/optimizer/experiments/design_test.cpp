#include "optimizer/experiments/studies/design.hpp"

#include <cmath>
#include <numeric>
#include <set>

#include <catch2/catch.hpp>

#include "model/io/scenario_writer.hpp"
#include "optimizer/experiments/studies/measures.hpp"
#include "optimizer/experiments/studies/study_file.hpp"
#include "optimizer/experiments/studies/summary.hpp"

namespace lotflow {
namespace {

using Catch::Matchers::Contains;

Design design_of(const std::string& yaml) {
    return Design(read_study(decode_text(yaml, position_of("study.yaml")), LOTFLOW_SOURCE_DIR "/scenarios"));
}

Design generated(const std::string& yaml) { return design_of("generator: two-stage\n" + yaml); }

TEST_CASE("the paper's studies have 16,000 and 64 runs", "[design]") {
    const Design full = design_of(read_text(LOTFLOW_SOURCE_DIR "/scenarios/paper-study.yaml").text);
    CHECK(full.layout().run_count() == 16'000);
    CHECK(full.layout().instance_count() == 160);
    CHECK(design_of(read_text(LOTFLOW_SOURCE_DIR "/scenarios/paper-study-quick.yaml").text).layout().run_count() == 64);
}

TEST_CASE("levels that leave the jobs alone share instances and seeds, and nothing else does", "[design]") {
    const Design design = generated("factors: {policy: [greedy, full], jobs: [6, 8]}\ninstances: 2\nruns: 3");
    // An instance has 3 runs of greedy, then 3 of full.
    std::set<std::uint64_t> seeds;
    for (std::size_t run = 0; run < 24; ++run) {
        if (run % 6 < 3) CHECK(design.seed(run) == design.seed(run + 3));
        seeds.insert(design.seed(run));
    }
    CHECK(seeds.size() == 12);

    Scenario full = design.fab(1).scenario();
    CHECK(full.machines[0].batch.policy.name == "full");
    full.machines[0].batch.policy.name = "greedy";
    CHECK(to_yaml(full) == to_yaml(design.fab(0).scenario()));
    CHECK(design.generator_options(2).seed != design.generator_options(0).seed);
    CHECK(design.describe(7) == "policy = full, jobs = 8, instance 2");
}

TEST_CASE("another study with the same parameters meets the same instance and seeds", "[design]") {
    const Design wide = generated("factors: {jobs: [6, 8], range: [0.5]}\nruns: 4");
    const Design narrow = generated("set: {jobs: 8}");
    CHECK(to_yaml(wide.fab(1).scenario()) == to_yaml(narrow.fab(0).scenario()));
    CHECK(wide.seed(4) == narrow.seed(0));
}

TEST_CASE("levels may be lists and maps, and may have labels", "[design]") {
    const Design design = generated(R"(set: {on_expiry: scrap, name: 'a: "b", #c'}
factors:
  machines.B.dispatch: [[edd, spt]]
  oven: {path: machines.A.batch, levels: {small: {max: 2}, large: {max: 9, compatible: true}}})");
    const Scenario scenario = design.fab(1).scenario();
    CHECK(design.describe(1) == "machines.B.dispatch = [edd, spt], oven = large, instance 1");
    CHECK(scenario.name == "a: \"b\", #c");
    CHECK(scenario.machines[0].batch.max == 9);
    CHECK(scenario.machines[1].dispatch.at(1).name == "spt");
    CHECK(scenario.routes[2].steps[1].timers.at(0).on_expiry == OnExpiry::scrap);
}

TEST_CASE("a faulty study is refused with its place and cause", "[design]") {
    const auto [yaml, message] = GENERATE(table<std::string, std::string>({
        {"format: 2\nnovelty: 1", "study.yaml:2:1: this study has format 2"},
        {"runs: 0", "study.yaml:2:1: runs: expected a number from 1"},
        {"runs: 10000\ninstances: 10000", "the study has 100000000 runs"},
        {"factors: {jobs: []}", "at least one level"},
        {"factors: {jobs: [6, 6]}", "the level '6' is given twice"},
        {"factors: {jobs: [6, 0]}", "the number of jobs is 0"},
        {"factors: {tightnes: [0.5]}", "did you mean 'tightness'?"},
        {"factors: {ready: [zero, sprea]}", "study.yaml:2:25: ready: unknown value 'sprea'"},
        {"factors: {policy: [greedy, ful]}", "study.yaml:2:28: unknown batch policy 'ful'"},
        {"factors: {optimizer.algorithm: [nsga2, nsga]}", "study.yaml:2:40: unknown algorithm"},
        {"factors: {machines.A.dispatch: [sequence, edd]}", "nothing to optimise"},
        {"factors: {objectives: [makespan, tardy_jobs]}", "must have the same objectives"},
        {"set: {policy: full}\nfactors: {machines.A.batch.policy: [full]}", "is set twice"},
        {"factors: {jobs: [6]}\nsplit_by: job", "did you mean 'jobs'?"},
        {"scenario: two-stage.yaml", "not both"},
    }));
    CHECK_THROWS_WITH(generated(yaml), Contains(message));
}

TEST_CASE("a study needs a base, and a scenario file is one instance", "[design]") {
    CHECK_THROWS_WITH(design_of(""), Contains("add 'scenario: FILE'"));
    CHECK_THROWS_WITH(design_of("machines: {}"), Contains("this is a scenario"));
    CHECK_THROWS_WITH(design_of("scenario: two-stage.yaml\ninstances: 2"), Contains("is one instance"));
    CHECK(design_of("scenario: [two-stage.yaml, two-stage-recirculation.yaml]").layout().instance_count() == 2);
}

TEST_CASE("intervals take the instance as the unit, and pair its runs", "[summary]") {
    const Design design = generated("factors: {policy: [greedy, full]}\ninstances: 3\nruns: 2");
    // The instances have the means 10, 20, 30 under greedy, and 11, 22, 33 under full. t is 4.303 for 2 degrees.
    const std::vector<double> values{9, 11, 10, 12, 19, 21, 21, 23, 29, 31, 32, 34};
    const GroupSummary greedy = summarise(design.layout(), values, {{0, 0}});
    CHECK(greedy.runs.mean == 20);
    CHECK(greedy.runs.sd == Approx(std::sqrt(406.0 / 5)));
    CHECK(greedy.units.ci95 == Approx(4.303 * 10 / std::sqrt(3)).epsilon(1e-3));
    CHECK_FALSE(greedy.difference);

    const Estimate gain = summarise(design.layout(), values, {{0, 1}}).difference.value_or(Estimate{});
    CHECK(gain.mean == 2);
    CHECK(gain.ci95 == Approx(4.303 / std::sqrt(3)).epsilon(1e-3));
}

TEST_CASE("with one instance, repeats of the same seed are paired", "[summary]") {
    const Design design = generated("factors: {policy: [greedy, full]}\nruns: 3");
    const std::vector<double> values{10, 20, 30, 11, 22, 33};
    const Estimate gain = summarise(design.layout(), values, {{0, 1}}).difference.value_or(Estimate{});
    CHECK(gain.count == 3);
    CHECK(gain.sd == 1);
}

TEST_CASE("the runs of an instance share the scale of their hypervolumes, and scrap never pays", "[summary]") {
    const Design design = generated("set: {objectives: [makespan, tardy_jobs]}\ninstances: 2\nruns: 2");
    const std::vector<RunResult> results{{{0, 4, 10, 0}, 0}, {{5, 2}, 0}, {{1, 9, 9, 1}, 0}, {{0, 0}, 1}};
    const std::vector<Measure> measures = measure_runs(design, results, 2);
    CHECK(measures[0].values == std::vector<double>{2, 1, 2, 1});
    // The corners of the box give two strips of 0.1 by 1.1 that overlap; its middle gives 0.6 by 0.6.
    CHECK_THAT(measures[1].values, Catch::Matchers::Approx(std::vector<double>{0.21, 0.36, 0.21, 0}));
    CHECK(measures[2].values == std::vector<double>{0, 5, 1, 0});
}

}  // namespace
}  // namespace lotflow
