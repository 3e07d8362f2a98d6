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
          scrap_is_objective_(std::count(objectives_.begin(), objectives_.end(), Objective::scrapped) > 0) {}

    double evaluate(std::span<const double> keys, std::span<double> objectives) override {
        const Outcome& outcome = simulator_.run({.sequence = sorter_.order_of_keys(keys)}, {.seed = seed_});
        for (std::size_t index = 0; index < objectives.size(); ++index) objectives[index] = outcome[objectives_[index]];
        // A scrapped job is never tardy, so without this the search would learn to scrap.
        return scrap_is_objective_ ? 0 : outcome[Objective::scrapped];
    }

private:
    Simulator simulator_;
    BucketSorter sorter_;
    std::vector<Objective> objectives_;
    std::uint64_t seed_;
    bool scrap_is_objective_;
};

}  // namespace

std::unique_ptr<Evaluator> SequencingProblem::make_evaluator() const {
    return std::make_unique<SequenceEvaluator>(fab_, seed_);
}

Solution SequencingProblem::decode(const Candidate& candidate) {
    BucketSorter sorter;
    const auto sequence = sorter.order_of_keys(candidate.keys);
    return {.objectives = candidate.objectives,
            .violation = candidate.violation,
            .sequence = {sequence.begin(), sequence.end()}};
}

}  // namespace lotflow
