#include "optimizer/run/fresh_runs.hpp"

#include <algorithm>

#include "model/simulation/simulator.hpp"
#include "optimizer/execution/cluster/asking.hpp"
#include "optimizer/execution/cluster/packing.hpp"
#include "optimizer/execution/in_order.hpp"
#include "optimizer/problem/scorecard.hpp"

namespace lotflow {
namespace {

struct FreshRun {
    Outcome outcome{};
    std::string failure{};
};

std::uint64_t wanted_runs(const SequencingProblem& problem) {
    constexpr int kUsual = 10;
    if (!problem.decisions().is_random()) return 0;
    const Scenario& scenario = problem.fab().scenario();
    return static_cast<std::uint64_t>(
        scenario.optimizer.fresh_replications.value_or(std::max(kUsual, scenario.simulation.replications)));
}

/// Keeps both ends, and points evenly between them.
void thin(std::vector<Solution>& front, std::size_t count) {
    if (front.size() <= count) return;
    for (std::size_t index = 1; index < count; ++index)
        std::swap(front[index], front[index * (front.size() - 1) / (count - 1)]);
    front.resize(count);
}

void record(Solution& solution, const Fab& fab, std::span<const FreshRun> runs) {
    Scorecard card(fab);
    for (const FreshRun& run : runs) {
        solution.fresh_failure = run.failure;
        if (!run.failure.empty()) return;
        card.add(run.outcome);
    }
    solution.broken_when_fresh = card.verdict().broken;
    for (const Objective objective : fab.scenario().objectives) {
        std::vector<double> values;
        for (const FreshRun& run : runs) values.push_back(run.outcome[objective]);
        solution.fresh.push_back(estimate_of(values));
    }
}

FreshRun run_afresh(const Fab& fab, const Solution& solution, std::uint64_t seed, std::uint64_t replication) {
    try {
        return {Simulator(fab).run(plan_of(solution), {.seed = seed, .replication = replication})};
    } catch (const SimulationError& error) {
        return {.failure = error.what()};
    }
}

Fab fab_of_solution(const Decisions& decisions, const Solution& solution) {
    return decisions.fab_of(decisions.picks_of(solution.settings));
}

void measure_on_threads(const SequencingProblem& problem, std::vector<Solution>& front, std::uint64_t each,
                        const OptimizeOptions& options) {
    for (Solution& solution : front) {
        const Fab fab = fab_of_solution(problem.decisions(), solution);
        std::vector<FreshRun> runs;
        map_in_order(
            each, options.threads,
            [&](std::size_t number) { return run_afresh(fab, solution, options.seed, problem.runs() + number); },
            [&](FreshRun run) { runs.push_back(std::move(run)); });
        record(solution, fab, runs);
    }
}

/// All points at once, since one has too few runs for a cluster.
void measure_on_cluster(const SequencingProblem& problem, std::vector<Solution>& front, std::uint64_t each,
                        const OptimizeOptions& options) {
    const Decisions& decisions = problem.decisions();
    const auto request = [&](std::size_t number) {
        const Solution& solution = front[number / each];
        const std::uint64_t replication = problem.runs() + number % each;
        return pack(decisions.picks_of(solution.settings), solution.sequence, solution.operations, solution.choices,
                    replication);
    };
    std::vector<FreshRun> runs;
    const auto receive = [&](std::size_t number, std::string_view reply) {
        FreshRun& run = runs.emplace_back();
        unpack(reply, run.outcome, run.failure);
        if (runs.size() < each) return;
        Solution& solution = front[number / each];
        record(solution, fab_of_solution(decisions, solution), runs);
        runs.clear();
    };
    Service service = fresh_run_service(decisions, options.seed);
    ask_in_order(*options.cluster, service, {0, front.size() * each, request, receive});
}

}  // namespace

std::uint64_t fresh_run_reserve(const SequencingProblem& problem) {
    constexpr std::uint64_t kOneIn = 5;
    const OptimizerSettings& settings = problem.fab().scenario().optimizer;
    auto points = static_cast<double>(settings.population);
    if (problem.objective_count() == 1) points = 1;
    if (!problem.encoding()) points = std::min(points, problem.decisions().combinations());
    const auto budget = static_cast<std::uint64_t>(settings.evaluations);
    return std::min({wanted_runs(problem) * static_cast<std::uint64_t>(points), budget / kOneIn,
                     budget - std::min(budget, problem.runs())});
}

std::uint64_t measure_afresh(const SequencingProblem& problem, std::vector<Solution>& front, std::uint64_t budget,
                             const OptimizeOptions& options) {
    constexpr std::uint64_t kFewest = 5;
    const std::uint64_t wanted = wanted_runs(problem);
    const std::uint64_t fewest = std::min(wanted, kFewest);
    if (wanted == 0 || front.empty() || budget < fewest) return 0;
    const std::uint64_t each = std::clamp<std::uint64_t>(budget / front.size(), fewest, wanted);
    thin(front, budget / each);

    (options.cluster != nullptr ? measure_on_cluster : measure_on_threads)(problem, front, each, options);
    return each * front.size();
}

Service fresh_run_service(const Decisions& decisions, std::uint64_t seed) {
    return {Topic::fresh_run, [&decisions, seed]() -> Service::Answerer {
                return [&decisions, seed, fab = std::optional<Fab>(),
                        fab_picks = Picks()](std::string_view request) mutable {
                    Picks picks;
                    Solution solution;
                    std::uint64_t replication = 0;
                    unpack(request, picks, solution.sequence, solution.operations, solution.choices, replication);
                    if (!fab || fab_picks != picks) fab = decisions.fab_of(picks);
                    fab_picks = std::move(picks);
                    const FreshRun run = run_afresh(*fab, solution, seed, replication);
                    return pack(run.outcome, run.failure);
                };
            }};
}

}  // namespace lotflow
