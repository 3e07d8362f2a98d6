#pragma once
#include "engine/random.hpp"
#include "optimizer/pareto/survival.hpp"
#include "optimizer/search/search.hpp"
#include "optimizer/search/workers.hpp"

namespace lotflow {

/// The random-key NSGA-II of Mason, Kurz, Pfund, Fowler and Pohl (2007), as published: no tournament, no mutation.
///
/// A step is one generation. Between steps, its whole state is the population and the count of evaluations.
class Nsga2 final : public Search {
public:
    /// The workers must outlive the search. Throws std::invalid_argument for a population below 2 or no objective.
    Nsga2(Workers& workers, const SearchSettings& settings);

    bool step() override;
    [[nodiscard]] std::uint64_t evaluations() const override { return evaluations_; }
    [[nodiscard]] std::vector<Candidate> front() const override { return best_front(population_); }
    void transfer(Serialiser& state) override { state(evaluations_, population_); }

private:
    void cross_two_parents(RandomStream& random, std::span<double> child) const;

    Workers& workers_;
    SearchSettings settings_;
    RandomStream breeding_;
    Population population_;
    Survival survival_;
    std::uint64_t evaluations_ = 0;
};

}  // namespace lotflow
