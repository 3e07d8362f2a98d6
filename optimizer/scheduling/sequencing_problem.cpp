#include "lotflow/optimizer/scheduling/sequencing_problem.hpp"

#include <algorithm>

#include "lotflow/model/simulation/simulator.hpp"
#include "lotflow/optimizer/sorting/bucket_sorter.hpp"

namespace lotflow {
namespace {

class SequenceEvaluator final : public Evaluator {
public:
    SequenceEvaluator(const Fab& fab, std::uint64_t seed)
        : simulator_(fab),
          sorter_(fab.scenario().jobs.size()),
          objectives_(fab.scenario().objectives),
          seed_(seed),
          replications_(runs_per_sequence(fab)),
          scrap_is_objective_(std::count(objectives_.begin(), objectives_.end(), Objective::scrapped) > 0) {}

    double evaluate(std::span<const double> keys, std::span<double> objectives) override {
        const Plan plan{.sequence = sorter_.order_of_keys(keys)};
        std::ranges::fill(objectives, 0);
        double violation = 0;
        for (std::uint64_t replication = 0; replication < replications_; ++replication) {
            const Outcome& outcome = simulator_.run(plan, {.seed = seed_, .replication = replication});
            for (std::size_t index = 0; index < objectives.size(); ++index)
                objectives[index] += outcome[objectives_[index]];
            // A scrapped or unfinished job is never tardy, so without this the search would learn to get rid of jobs.
            violation += static_cast<double>((scrap_is_objective_ ? 0 : outcome.scrapped) + outcome.unfinished);
        }
        if (replications_ == 1) return violation;
        for (double& objective : objectives) objective /= static_cast<double>(replications_);
        return violation / static_cast<double>(replications_);
    }

private:
    Simulator simulator_;
    BucketSorter sorter_;
    std::vector<Objective> objectives_;
    std::uint64_t seed_;
    std::uint64_t replications_;
    bool scrap_is_objective_;
};

}  // namespace

std::uint64_t runs_per_sequence(const Fab& fab) {
    return fab.is_random() ? static_cast<std::uint64_t>(fab.scenario().simulation.replications) : 1;
}

std::unique_ptr<Evaluator> SequencingProblem::make_evaluator() const {
    return std::make_unique<SequenceEvaluator>(fab_, seed_);
}

double SequencingProblem::unfinished(std::span<const std::uint32_t> sequence) const {
    Simulator simulator(fab_);
    const std::uint64_t runs = runs_per_sequence(fab_);
    std::uint64_t lots = 0;
    for (std::uint64_t run = 0; run < runs; ++run) {
        lots += simulator.run({.sequence = sequence}, {.seed = seed_, .replication = run}).unfinished;
    }
    return static_cast<double>(lots) / static_cast<double>(runs);
}

Solution SequencingProblem::decode(const Candidate& candidate) {
    BucketSorter sorter;
    const auto sequence = sorter.order_of_keys(candidate.keys);
    return {.objectives = candidate.objectives,
            .violation = candidate.violation,
            .sequence = {sequence.begin(), sequence.end()}};
}

}  // namespace lotflow
