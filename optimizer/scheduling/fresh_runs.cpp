#include "lotflow/optimizer/scheduling/fresh_runs.hpp"

#include <algorithm>

#include "lotflow/model/simulation/simulator.hpp"
#include "lotflow/optimizer/parallel/in_order.hpp"
#include "lotflow/optimizer/scheduling/scorecard.hpp"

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

    const Decisions& decisions = problem.decisions();
    for (Solution& solution : front) {
        const Fab fab = decisions.fab_of(decisions.picks_of(solution.settings));
        const auto simulate = [&](std::size_t number) -> FreshRun {
            try {
                return {Simulator(fab).run(plan_of(solution),
                                           {.seed = options.seed, .replication = problem.runs() + number})};
            } catch (const SimulationError& error) {
                return {.failure = error.what()};
            }
        };
        std::vector<FreshRun> runs;
        map_in_order(each, options.threads, simulate, [&](FreshRun run) { runs.push_back(std::move(run)); });
        record(solution, fab, runs);
    }
    return each * front.size();
}

}  // namespace lotflow
