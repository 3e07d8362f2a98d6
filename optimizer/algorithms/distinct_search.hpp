#pragma once
#include <optional>
#include <unordered_set>
#include <vector>

#include "optimizer/algorithms/archive.hpp"
#include "optimizer/search/neighbourhood.hpp"
#include "optimizer/search/sweep.hpp"
#include "optimizer/search/workers.hpp"

// The searches that try no point twice, and so come to an end by themselves.
namespace lotflow {

/// Local search that never evaluates the same order and picks twice, and stops once it has tried them all.
///
/// It takes the nearest untried neighbours of the archive's members, so it is as good as a descent while the budget is
/// small, and exact once the budget covers the space.
class DistinctSearch final : public Search {
public:
    /// Whether the keys are picks alone, which are often costly to evaluate, or stand for few points.
    [[nodiscard]] static bool suits(const KeyLayout& layout);

    /// The workers must outlive the search. The box must have an objective.
    DistinctSearch(Workers& workers, const SearchSettings& settings);

    bool step() override;
    [[nodiscard]] std::uint64_t evaluations() const override { return tried_.size(); }
    [[nodiscard]] std::vector<Candidate> front() const override { return archive_.front(); }
    void transfer(Serialiser& state) override;

private:
    using Keys = std::vector<double>;

    [[nodiscard]] std::optional<Keys> propose();
    [[nodiscard]] std::optional<Keys> untried_neighbour();

    /// Notes the point as tried. Returns false if it was already.
    [[nodiscard]] bool claim(const Keys& keys);

    Workers& workers_;
    SearchSettings settings_;
    KeyLayout layout_;
    Neighbourhood neighbourhood_;
    BucketSorter sorter_;
    RandomStream random_;
    Archive archive_;
    /// Hashes of the points.
    std::unordered_set<std::uint64_t> tried_;
    std::size_t starts_used_ = 0;
    /// For when no neighbour is left.
    Sweep sweep_;
};

/// The sweep alone, for a budget that covers it. It keeps every point, so no size of front makes it inexact.
class Enumeration final : public Search {
public:
    /// The workers must outlive the search.
    Enumeration(Workers& workers, Sweep sweep) : workers_(workers), sweep_(std::move(sweep)), tried_(workers.box()) {}

    bool step() override;
    [[nodiscard]] std::uint64_t evaluations() const override { return tried_.size(); }
    [[nodiscard]] std::vector<Candidate> front() const override { return best_front(tried_); }
    void transfer(Serialiser& state) override;

private:
    Workers& workers_;
    Sweep sweep_;
    Population tried_;
};

}  // namespace lotflow
