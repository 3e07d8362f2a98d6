#include <numeric>

#include <catch2/catch.hpp>
#include <yaml-cpp/yaml.h>

#include "tests/support/simulation.hpp"

using namespace lotflow;
using namespace lotflow::test;

TEST_CASE("the worked cases have their objective values", "[cases]") {
    const YAML::Node cases = YAML::LoadFile(LOTFLOW_SOURCE_DIR "/tests/cases/worked.yaml");
    REQUIRE(cases.size() == 13);
    for (const auto& worked : cases) {
        INFO(worked["shows"].Scalar());
        const auto result = simulate_text(YAML::Dump(worked["scenario"]));
        for (const auto& expected : worked["expect"]) {
            INFO(expected.first.Scalar());
            CHECK(result[find_objective(expected.first.Scalar()).value()] ==
                  Approx(expected.second.as<double>()).epsilon(0).margin(1e-6));
        }
    }
}

TEST_CASE("the 60-job instance has its values under each policy, expiry and sequence", "[cases]") {
    struct Row {
        std::string policy;
        std::string on_expiry;
        bool by_ready_time;
        double tardiness, variance, violation, makespan, recirculations;
    };
    const Row row = GENERATE(values<Row>({
        {"greedy", "record", false, 12843.5, 1200.349929, 245.5, 122, 0},
        {"greedy", "record", true, 2189.25, 142.408104, 225.25, 92.5, 0},
        {"greedy", "recirculate", false, 15763, 1814.798923, 169, 150, 62},
        {"greedy", "recirculate", true, 3654.25, 363.366455, 150, 103, 57},
        {"full", "record", false, 13810.5, 1120.645109, 223.75, 123, 0},
        {"full", "record", true, 3196, 108.975, 226.25, 99, 0},
        {"full", "recirculate", false, 16714.25, 1663.127895, 133.5, 150, 66},
        {"full", "recirculate", true, 4356, 362.002737, 139, 109, 59},
    }));
    CAPTURE(row.policy, row.on_expiry, row.by_ready_time);
    const std::vector<Setting> settings{{"machines.A.batch.policy", row.policy},
                                        {"routes.*.downstream.timer.on_expiry", row.on_expiry}};
    const Scenario scenario = ScenarioFile::open(LOTFLOW_SOURCE_DIR "/tests/cases/two-stage-60.yaml").read(settings);
    std::vector<std::uint32_t> sequence(scenario.jobs.size());
    std::iota(sequence.begin(), sequence.end(), 0);
    if (row.by_ready_time) {
        std::stable_sort(sequence.begin(), sequence.end(),
                         [&](auto a, auto b) { return scenario.jobs[a].ready < scenario.jobs[b].ready; });
    }
    const Simulated result(scenario, {.sequence = sequence});
    CHECK(result[Objective::weighted_tardiness] == row.tardiness);
    CHECK(result[Objective::cycle_time_variance] == Approx(row.variance).epsilon(0).margin(1e-6));
    CHECK(result[Objective::timer_violation] == row.violation);
    CHECK(result[Objective::makespan] == row.makespan);
    CHECK(result[Objective::recirculations] == row.recirculations);
}
