#pragma once
#include <cstdint>

#include "optimizer/problem/sequencing_problem.hpp"
#include "optimizer/search/search.hpp"
#include "optimizer/search/workers.hpp"

namespace lotflow {

/// Tries each combination of the settings once, beginning with those as written. Its front is exact.
class Enumeration final : public Search {
public:
    /// The problem has settings only. It and the workers must outlive the search.
    Enumeration(const SequencingProblem& problem, Workers& workers);

    bool step() override;
    [[nodiscard]] std::uint64_t evaluations() const override { return tried_.size(); }
    [[nodiscard]] std::vector<Candidate> front() const override { return best_front(tried_); }
    void transfer(Serialiser& state) override { tried_.transfer(state); }

private:
    [[nodiscard]] Picks combination(std::size_t number) const;

    const SequencingProblem& problem_;
    Workers& workers_;
    /// A few for each thread, since one run may take minutes. The result does not depend on it.
    std::size_t per_step_;
    Population tried_;
};

}  // namespace lotflow
