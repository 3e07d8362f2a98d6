#pragma once
#include <cstdint>
#include <vector>

#include "optimizer/search/population.hpp"

namespace lotflow {

struct SearchSettings {
    /// At least 2.
    std::size_t population = 100;
    /// Never exceeded. Used in full, unless the search has tried every point.
    std::uint64_t evaluations = 40'000;
    std::uint64_t seed = 1;
    /// Key vectors that are worth trying first. `nsga2`, being as published, ignores them unless `must_use_starts`.
    std::vector<std::vector<double>> starts{};
    bool must_use_starts = false;
};

/// A key vector with its scores.
struct Candidate {
    std::vector<double> keys;
    std::vector<double> objectives;
    double violation = 0;

    void transfer(Serialiser& state) { state(keys, objectives, violation); }
    bool operator==(const Candidate&) const = default;
};

/// A search in progress. The caller drives it, and may read the front or stop between any two steps.
class Search {
public:
    virtual ~Search() = default;

    /// Does a small part of the work, such as one generation. Returns false, having done nothing, once the budget is
    /// spent.
    virtual bool step() = 0;

    [[nodiscard]] virtual std::uint64_t evaluations() const = 0;
    /// The best so far: distinct points, none dominating another, in rising order of their objectives.
    [[nodiscard]] virtual std::vector<Candidate> front() const = 0;

    /// Saves or restores all that changes from step to step. A search that was started with the same box and settings,
    /// and then restored, goes on exactly as the saved one would have.
    virtual void transfer(Serialiser& state) = 0;

    void finish() {
        while (step()) {
        }
    }
};

/// The distinct non-dominated members, in rising order of their objectives.
[[nodiscard]] std::vector<Candidate> best_front(const Population& population);

}  // namespace lotflow
