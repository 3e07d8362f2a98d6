// Everything that lotflow does on several threads or ranks, in little. The preset `races` runs it under
// ThreadSanitizer.
#include <atomic>
#include <thread>

#include <catch2/catch.hpp>

#include "model/io/scenario_writer.hpp"
#include "optimizer/execution/executor.hpp"
#include "optimizer/experiments/compare.hpp"
#include "optimizer/experiments/paired.hpp"
#include "optimizer/experiments/ranks/helping.hpp"
#include "optimizer/experiments/studies/measures.hpp"
#include "optimizer/experiments/studies/rule_contest.hpp"
#include "optimizer/experiments/studies/runner.hpp"
#include "optimizer/experiments/studies/study_file.hpp"
#include "optimizer/search/workers.hpp"
#include "tests/model/io/inputs.hpp"
#include "tests/optimizer/execution/memory_cluster.hpp"

namespace lotflow {
namespace {

constexpr unsigned kThreads = 4;

testing::MemoryCluster three_ranks() {
    return testing::MemoryCluster([](int /*rank*/) { return prepare_service; });
}

ScenarioFile example(const std::string& name) { return ScenarioFile::open(LOTFLOW_SOURCE_DIR "/scenarios/" + name); }

std::vector<std::vector<double>> objectives_of(const Optimization& found) {
    std::vector<std::vector<double>> points;
    points.reserve(found.front.size());
    for (const Solution& solution : found.front) points.push_back(solution.objectives);
    return points;
}

void check_same_front(const ScenarioFile& file, const std::vector<Setting>& settings) {
    const auto alone = objectives_of(optimize(file, settings, {.threads = 1}));
    CHECK_FALSE(alone.empty());
    CHECK(objectives_of(optimize(file, settings, {.threads = kThreads})) == alone);
    CHECK(objectives_of(optimize(file, settings, {.threads = 1, .cluster = three_ranks().get()})) == alone);
}

TEST_CASE("each search finds on four threads or three ranks what it finds on one", "[threads]") {
    for (const std::string& algorithm : algorithm_names()) {
        for (const char* objectives : {"[weighted_tardiness]", "[weighted_tardiness, timer_violation]"}) {
            for (const char* keys : {"sequence", "operations"}) {
                check_same_front(example("two-stage.yaml"), {{"optimizer.algorithm", algorithm},
                                                             {"objectives", objectives},
                                                             {"optimizer.keys", keys},
                                                             {"optimizer.evaluations", "600"}});
            }
        }
    }
}

TEST_CASE("settings are searched, enumerated and measured afresh on threads", "[threads]") {
    const ScenarioFile file = ScenarioFile::from_text(R"(
machines: {press: {breakdowns: {between: {exponential: 20}, repair: 1}}}
routes: {main: [{machine: press, time: {exponential: 1}}]}
releases: [{route: main, every: {exponential: 2}}]
simulation: {until: 100, replications: 2}
objectives: [mean_cycle_time, mean_wip]
optimizer: {evaluations: 200, population: 8, decisions: {machines.press.count: [1, 2, 3], wip_cap: [5, 9, 30]}})");
    check_same_front(file, {});
    check_same_front(file, {{"optimizer.algorithm", "nsga2"}});
    check_same_front(file, {{"optimizer.algorithm", "local"}});
}

TEST_CASE("replications and paired rules share one fab between threads", "[threads]") {
    const std::vector<Setting> settings{
        {"simulation.until", "10 d"}, {"simulation.warmup", "1 d"}, {"simulation.replications", "8"}};
    const Fab fab(example("mini-fab.yaml").read(settings));
    int runs = 0;
    const Results together = replicate(fab, {}, {.threads = kThreads, .on_run = [&] { ++runs; }});
    CHECK(runs == 8);
    CHECK(together.fab["mean_wip"].mean == replicate(fab, {}, {.threads = 1}).fab["mean_wip"].mean);

    CHECK(together.fab["mean_wip"].mean ==
          replicate(fab, {}, {.threads = 1, .cluster = three_ranks().get()}).fab["mean_wip"].mean);

    const std::vector<Variant> variants = variants_of(fab, {.rules = {{"edd", {{.name = "edd"}}}}});
    CHECK(compare_paired(fab, variants, {.threads = kThreads}).back().means.measures["mean_wip"].mean ==
          compare_paired(fab, variants, {.threads = 1}).back().means.measures["mean_wip"].mean);
}

TEST_CASE("a study's runs, measures and rules are the same on threads", "[threads]") {
    const char* const yaml = R"(generator: two-stage
set: {jobs: 8, optimizer: {algorithm: nsga2, population: 6, evaluations: 30}}
factors: {policy: [greedy, full]}
instances: 4
runs: 40)";
    const Design design(read_study(decode_text(yaml, position_of("study")), ""));
    const auto results_on = [&](unsigned threads, Cluster* cluster = nullptr) {
        std::vector<RunResult> results;
        perform_runs(
            design, 0, threads, [&](RunResult result) { results.push_back(std::move(result)); }, cluster);
        return results;
    };
    const std::vector<RunResult> results = results_on(kThreads);
    CHECK(results == results_on(1));
    CHECK(results == results_on(1, three_ranks().get()));
    CHECK(measure_runs(design, results, kThreads).front().values == measure_runs(design, results, 1).front().values);
    CHECK(contest_rules(design, results, kThreads).back().rules.mean ==
          contest_rules(design, results, 1).back().rules.mean);
}

TEST_CASE("a scenario is read again from its sources, without the disk", "[sources]") {
    const testing::InputFolder folder;
    const auto table = folder.write("lots.csv", "id,route\r\na,main\r\nb,main\r\n");
    const ScenarioFile file = ScenarioFile::open(
        folder.write("fab.yaml", "{machines: {A: {}}, routes: {main: [{machine: A, time: 1}]}, jobs: LOTS.csv}"));
    const std::string yaml = to_yaml(file.read());
    (void)folder.write("lots.csv", "id,route\nother,main\n");

    const std::vector<SourceFile> sources = file.sources();
    REQUIRE(sources.size() == 2);
    CHECK(sources.back().path == table);
    CHECK(sources.back().bytes == "id,route\na,main\nb,main\n");
    const ScenarioFile copy = ScenarioFile::from_sources(sources);
    CHECK(to_yaml(copy.read()) == yaml);
    CHECK_THROWS_WITH(copy.read(std::vector<Setting>{{"jobs", "lots.csv"}}), Catch::Contains("was not passed on"));
}

TEST_CASE("each kind of experiment can be stopped", "[stop]") {
    const unsigned threads = GENERATE(1U, kThreads);
    const StopCheck at_once = [] { return true; };
    const Fab fab(example("two-stage.yaml").read());
    CHECK_THROWS_AS(replicate(fab, {}, {.threads = threads, .should_stop = at_once}), Stopped);
    CHECK_THROWS_AS(compare_paired(fab, variants_of(fab), {.threads = threads, .should_stop = at_once}), Stopped);
    CHECK_THROWS_AS(simulate_rules(fab, {.threads = threads}, {}, at_once), Stopped);
    const Design design(read_study(decode_text("generator: two-stage", position_of("study")), ""));
    const std::vector<RunResult> results{{{1, 2, 3}}};
    CHECK_THROWS_AS(measure_runs(design, results, threads, at_once), Stopped);
    CHECK_THROWS_AS(contest_rules(design, results, threads, {}, at_once), Stopped);
}

TEST_CASE("a long run is stopped in its middle, and gives no result", "[stop]") {
    int asked = 0;
    const StopCheck soon = [&] { return ++asked % 3 == 0; };
    const Fab fab(example("mini-fab.yaml").read(std::vector<Setting>{{"simulation", "{until: 90000 d}"}}));
    CHECK_THROWS_AS(replicate(fab, {}, {.threads = 1, .should_stop = soon}), Stopped);
    const Design design(read_study(decode_text("generator: two-stage", position_of("study")), ""));
    const auto receive = [](const RunResult&) { FAIL("a search that was cut short gave a result"); };
    CHECK_THROWS_AS(perform_runs(design, 0, 1, receive, nullptr, soon), Stopped);
}

class EmptyBox final : public BlackBox {
    struct Zero final : Evaluator {
        double evaluate(std::span<const double> /*keys*/, std::span<double> /*objectives*/) override { return 0; }
    };

public:
    [[nodiscard]] std::size_t key_count() const override { return 0; }
    [[nodiscard]] std::size_t objective_count() const override { return 0; }
    [[nodiscard]] std::unique_ptr<Evaluator> make_evaluator() const override { return std::make_unique<Zero>(); }
};

TEST_CASE("of many failures on threads, the lowest comes out", "[threads]") {
    const auto fail_from_50 = [](std::size_t number) {
        if (number >= 50) throw std::runtime_error(std::to_string(number));
        return number;
    };
    std::size_t delivered = 0;
    CHECK_THROWS_WITH(Executor(kThreads).map(1000, fail_from_50, [&](std::size_t) { ++delivered; }), "50");
    CHECK(delivered == 50);
    const EmptyBox box;
    CHECK_THROWS_WITH(Workers(box, kThreads).run(1000, [&](std::size_t task, Evaluator&) { fail_from_50(task); }),
                      "50");
}

/// Two tasks meet here, in a way that orders nothing, and both change one number.
class PlantedRace {
public:
    int add_carelessly() {
        // One after the other, since ThreadSanitizer can miss two accesses at the very same moment.
        const int turn = arrived_.fetch_add(1, std::memory_order_relaxed);
        wait_for(turn);
        const int sum = ++sum_;
        done_.fetch_add(1, std::memory_order_relaxed);
        wait_for(2);
        return sum;
    }

private:
    void wait_for(int turns) const {
        while (done_.load(std::memory_order_relaxed) < turns) std::this_thread::yield();
    }

    std::atomic<int> arrived_ = 0;
    std::atomic<int> done_ = 0;
    alignas(64) int sum_ = 0;
};

TEST_CASE("a race between the tasks of a search", "[.][planted_workers]") {
    PlantedRace race;
    const EmptyBox box;
    Workers(box, 2).run(2, [&](std::size_t, Evaluator&) { race.add_carelessly(); });
}

TEST_CASE("a race between pieces of ordered work", "[.][planted_in_order]") {
    PlantedRace race;
    Executor(2).map(
        2, [&](std::size_t) { return race.add_carelessly(); }, [](int) {});
}

}  // namespace
}  // namespace lotflow
