#pragma once
#include <vector>

#include "optimizer/algorithms/annealing_walk.hpp"
#include "optimizer/search/search.hpp"
#include "optimizer/search/workers.hpp"

namespace lotflow {

/// Simulated annealing for one objective: a fixed number of walks side by side, heated and cooled in rounds.
///
/// No step is long beside the work before it, and no round is either, so it may be stopped at any time.
class Annealing final : public Search {
public:
    /// The workers must outlive the search. Throws std::invalid_argument unless the box has exactly one objective.
    Annealing(Workers& workers, const SearchSettings& settings);

    bool step() override;
    [[nodiscard]] std::uint64_t evaluations() const override { return evaluations_; }
    [[nodiscard]] std::vector<Candidate> front() const override;
    void transfer(Serialiser& state) override;

private:
    [[nodiscard]] std::uint64_t start_count() const;
    void try_starts();
    void begin_round();
    void walk();
    void follow_the_leader();
    void offer(const CostedKeys& point);

    Workers& workers_;
    SearchSettings settings_;
    std::vector<AnnealingWalk> walks_;
    CostedKeys best_;
    std::uint64_t evaluations_ = 0;
    std::uint64_t round_start_ = 0;
    std::uint64_t round_end_ = 0;
};

}  // namespace lotflow
