#include "optimizer/run/fresh_runs.hpp"

#include <algorithm>
#include <memory>

#include "model/simulation/simulator.hpp"
#include "optimizer/execution/executor.hpp"
#include "optimizer/problem/scorecard.hpp"
#include "optimizer/run/briefing.hpp"
#include "optimizer/run/recent_fabs.hpp"

namespace lotflow {
namespace {

struct FreshRun {
    Outcome outcome{};
    std::string failure{};

    void transfer(Serialiser& state) {
        state.as_in_memory(outcome);
        state(failure);
    }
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

class FreshRunner {
public:
    FreshRunner(const Decisions& decisions, std::uint64_t seed)
        : fabs_([decisions](const Picks& picks) { return decisions.fab_of(picks); }), seed_(seed) {}

    std::string answer(std::string_view request) {
        Picks picks;
        OwnedPlan plan;
        std::uint64_t replication = 0;
        deserialise(request, picks, plan, replication);
        const Fab fab = fabs_.of(picks);
        try {
            return serialise(FreshRun{Simulator(fab).run(plan.view(), {.seed = seed_, .replication = replication})});
        } catch (const SimulationError& error) {
            return serialise(FreshRun{.failure = error.what()});
        }
    }

private:
    RecentFabs<Picks> fabs_;
    std::uint64_t seed_;
};

Answerer fresh_run_answerer(const Decisions& decisions, std::uint64_t seed) {
    return std::bind_front(&FreshRunner::answer, std::make_shared<FreshRunner>(decisions, seed));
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
                             const OptimizeOptions& options, std::function<std::string()> describe) {
    constexpr std::uint64_t kFewest = 5;
    const std::uint64_t wanted = wanted_runs(problem);
    const std::uint64_t fewest = std::min(wanted, kFewest);
    if (wanted == 0 || front.empty() || budget < fewest) return 0;
    const std::uint64_t each = std::clamp<std::uint64_t>(budget / front.size(), fewest, wanted);
    thin(front, budget / each);

    const Decisions& decisions = problem.decisions();
    std::vector<Picks> picks;
    picks.reserve(front.size());
    for (const Solution& solution : front) picks.push_back(decisions.picks_of(solution.settings));
    const auto request = [&](std::size_t number) {
        const std::size_t point = number / each;
        return serialise(picks[point], OwnedPlan::of(plan_of(front[point])), problem.runs() + number % each);
    };
    std::vector<FreshRun> runs;
    const auto receive = [&](std::size_t number, std::string_view reply) {
        runs.push_back(deserialised<FreshRun>(reply));
        if (runs.size() < each) return;
        record(front[number / each], decisions.fab_of(picks[number / each]), runs);
        runs.clear();
    };
    Service service{kFreshRunService, std::move(describe), fresh_run_answerer(decisions, options.seed)};
    Executor(options.threads, options.cluster).map(service, front.size() * each, request, receive);
    return each * front.size();
}

Answerer prepare_fresh_runs(std::string_view description) {
    const auto search = deserialised<SearchBriefing>(description);
    return fresh_run_answerer(Decisions(search.origin.file(), search.origin.settings), search.seed);
}

}  // namespace lotflow
