#include "lotflow/optimizer/scheduling/optimize.hpp"

#include "lotflow/model/scenario/diagnostics.hpp"
#include "lotflow/optimizer/algorithms/catalogue.hpp"
#include "lotflow/optimizer/scheduling/sequencing_problem.hpp"

namespace lotflow {
namespace {

const Algorithm& chosen_algorithm(const OptimizerSettings& settings) {
    for (const Algorithm& algorithm : algorithms()) {
        if (settings.algorithm.empty() || settings.algorithm == algorithm.name) return algorithm;
    }
    throw InputError(settings.source.of("algorithm"), unknown_name("algorithm", settings.algorithm, algorithm_names()));
}

void require_a_decision(const Fab& fab) {
    if (fab.scenario().jobs.empty()) {
        throw InputError(fab.scenario().source.of("releases"),
                         "the search orders the listed 'jobs', and this scenario has none; to find good rules for its "
                         "releases, use 'lotflow compare' or 'lotflow experiment'");
    }
    if (fab.follows_sequence()) return;
    throw InputError(fab.scenario().source.of("machines"),
                     "no machine follows the sequence, so there is nothing to optimise; give a machine that the jobs "
                     "visit 'dispatch: sequence' or 'dispatch: priority'");
}

}  // namespace

std::vector<std::string> algorithm_names() {
    std::vector<std::string> names;
    for (const Algorithm& algorithm : algorithms()) names.emplace_back(algorithm.name);
    return names;
}

Optimization optimize(const Fab& fab, const OptimizeOptions& options) {
    const OptimizerSettings& settings = fab.scenario().optimizer;
    const Algorithm& algorithm = chosen_algorithm(settings);
    require_a_decision(fab);
    const std::uint64_t runs = runs_per_sequence(fab);
    const std::uint64_t sequences = static_cast<std::uint64_t>(settings.evaluations) / runs;
    if (sequences == 0) {
        throw InputError(settings.source.of("evaluations"), "each replication counts as an evaluation, so at least " +
                                                                std::to_string(runs) + " are needed");
    }

    const SequencingProblem problem(fab, options.seed);
    Workers workers(problem, options.threads);
    const auto search = algorithm.start(
        workers,
        {.population = static_cast<std::size_t>(settings.population), .evaluations = sequences, .seed = options.seed});
    search->finish();

    Optimization result{
        .algorithm = std::string(algorithm.name), .evaluations = search->evaluations() * runs, .front = {}};
    for (const Candidate& candidate : search->front()) result.front.push_back(SequencingProblem::decode(candidate));
    if (fab.scenario().simulation.until) {
        for (Solution& solution : result.front) solution.unfinished = problem.unfinished(solution.sequence);
    }
    return result;
}

}  // namespace lotflow
