#pragma once
#include <vector>

#include "optimizer/algorithms/descent.hpp"
#include "optimizer/search/workers.hpp"

namespace lotflow {

/// Local search for several objectives: many short descents, each on a random weighting of the objectives and from
/// the archive's best point for it. All that they meet on the way is offered to the archive.
///
/// Between steps, its whole state is the archive, the scales, the advisor and the count of evaluations.
class Descents final : public Search {
public:
    /// The workers must outlive the search. The box must have an objective, and two keys or more.
    Descents(Workers& workers, const SearchSettings& settings);

    bool step() override;
    [[nodiscard]] std::uint64_t evaluations() const override { return evaluations_; }
    [[nodiscard]] std::vector<Candidate> front() const override { return archive_.front(); }
    void transfer(Serialiser& state) override { state(evaluations_, archive_, advisor_, lowest_, highest_); }

private:
    void try_starts(std::uint64_t count);
    void descend_side_by_side();

    Workers& workers_;
    SearchSettings settings_;
    RandomStream random_;
    Archive archive_;
    SwapAdvisor advisor_;
    std::vector<Descent> descents_;
    /// Each objective's extremes over the starts.
    std::vector<double> lowest_;
    std::vector<double> highest_;
    std::uint64_t evaluations_ = 0;
};

}  // namespace lotflow
