// The fronts of the default search on the two-stage problem: beside nsga2's, the rules' and the exact ones.
#include <algorithm>
#include <limits>

#include "model/io/importers/two_stage.hpp"
#include "model/simulation/simulator.hpp"
#include "optimizer/algorithms/archive.hpp"
#include "optimizer/pareto/indicators.hpp"
#include "optimizer/problem/sequencing_problem.hpp"
#include "optimizer/problem/variants.hpp"
#include "tests/benchmarks/measure.hpp"

namespace lotflow::benchmarks {
namespace {

constexpr int kFullBudget = 40'000;

/// One instance of each of the experiment's 16 cells, under both batch policies.
std::vector<Scenario> cells(std::uint64_t first_seed, int few_jobs = 60, int many_jobs = 120) {
    std::vector<Scenario> scenarios;
    for (unsigned cell = 0; cell < 16; ++cell) {
        for (const char* policy : {"greedy", "full"}) {
            scenarios.push_back(generate_two_stage({.jobs = (cell & 1U) != 0 ? many_jobs : few_jobs,
                                                    .spread_ready = (cell & 2U) != 0,
                                                    .tightness = (cell & 4U) != 0 ? 0.9 : 0.45,
                                                    .range = (cell & 8U) != 0 ? 2.5 : 0.5,
                                                    .policy = policy,
                                                    .seed = first_seed + cell}));
        }
    }
    return scenarios;
}

Front front_of(Scenario scenario, const char* algorithm, int evaluations) {
    scenario.optimizer.algorithm = algorithm;
    scenario.optimizer.evaluations = evaluations;
    Front front;
    for (const Solution& solution : optimize(Fab(std::move(scenario)), {.threads = 1}).front) {
        front.push_back(solution.objectives);
    }
    return front;
}

/// The objectives of each row of `compare` whose schedule a sequence gives again.
Front encodable_rules(const Fab& fab) {
    const SequencingProblem problem(fab, 1);
    const auto evaluator = problem.make_evaluator();
    Front rules;
    for (const Variant& variant : variants_of(fab)) {
        Trace trace;
        const Outcome outcome = Simulator(variant.applied_to(fab)).run({}, {.seed = 1, .trace = &trace});
        std::vector<double> own;
        for (const Objective objective : fab.scenario().objectives) own.push_back(outcome[objective]);
        std::vector<double> replayed(own.size());
        if (const auto& encoding = problem.encoding()) evaluator->evaluate(encoding->encode(trace), replayed);
        if (replayed == own) rules.push_back(own);
    }
    return rules;
}

Front exact_front(const Fab& fab) {
    const SequencingProblem problem(fab, 1);
    const auto evaluator = problem.make_evaluator();
    Archive archive(problem.objective_count(), std::numeric_limits<std::size_t>::max());
    Candidate order{.keys = {}, .objectives = std::vector<double>(problem.objective_count())};
    for (std::size_t job = 0; job < problem.key_count(); ++job) {
        order.keys.push_back(static_cast<double>(job) / static_cast<double>(problem.key_count()));
    }
    do {
        order.violation = evaluator->evaluate(order.keys, order.objectives);
        archive.add(order);
    } while (std::next_permutation(order.keys.begin(), order.keys.end()));
    Front front;
    for (const Candidate& candidate : archive.front()) front.push_back(candidate.objectives);
    return front;
}

/// Scaled hypervolumes of pairs of fronts.
class Tally {
public:
    void add(const Front& ours, const Front& published) {
        const auto volumes = scaled_hypervolumes(std::vector{ours, published});
        ours_ += volumes[0];
        published_ += volumes[1];
        worst_ = std::min(worst_, volumes[0] / volumes[1]);
    }

    void report(benchmark::State& state, const std::string& name) const {
        state.counters[name + "_ratio"] = ours_ / published_;
        state.counters[name + "_worst"] = worst_;
    }

private:
    double ours_ = 0;
    double published_ = 0;
    double worst_ = std::numeric_limits<double>::infinity();
};

void quality_two_stage(benchmark::State& state) {
    while (state.KeepRunning()) {
        Tally full;
        Tally tenth;
        Milliseconds our_time{};
        Milliseconds published_time{};
        for (const Scenario& scenario : cells(static_cast<std::uint64_t>(state.range(0)))) {
            Front ours;
            Front published;
            our_time += cpu_time_of([&] { ours = front_of(scenario, "", kFullBudget); });
            published_time += cpu_time_of([&] { published = front_of(scenario, "nsga2", kFullBudget); });
            full.add(ours, published);
            tenth.add(front_of(scenario, "", kFullBudget / 10), published);
            for (const auto& rule : encodable_rules(Fab(scenario))) {
                state.counters["encodable_rules"] += 1;
                const auto is_beaten = [&](const auto& point) {
                    return rule != point && is_nowhere_worse(rule, point);
                };
                state.counters["dominating_rules"] += std::ranges::any_of(ours, is_beaten) ? 1 : 0;
            }
        }
        full.report(state, "40000");
        tenth.report(state, "4000");
        state.counters["time_ratio"] = our_time / published_time;
    }
}
BENCHMARK(quality_two_stage)->ArgName("first_seed")->DenseRange(1, 49, 16)->Apply(rounds<1>);

void quality_eight_jobs(benchmark::State& state) {
    while (state.KeepRunning()) {
        for (const Scenario& scenario : cells(1, 8, 8)) {
            state.counters["instances"] += 1;
            state.counters["exact"] += front_of(scenario, "", kFullBudget) == exact_front(Fab(scenario)) ? 1 : 0;
        }
    }
}
BENCHMARK(quality_eight_jobs)->Apply(rounds<1>);

}  // namespace
}  // namespace lotflow::benchmarks
