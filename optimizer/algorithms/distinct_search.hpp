#pragma once
#include <optional>
#include <unordered_set>
#include <vector>

#include "optimizer/algorithms/archive.hpp"
#include "optimizer/search/neighbourhood.hpp"
#include "optimizer/search/workers.hpp"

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
    [[nodiscard]] std::optional<Keys> next_in_sweep();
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
    /// The next point of a sweep through the whole space, for when no neighbour is left.
    Keys sweep_;
    bool is_swept_ = false;
};

}  // namespace lotflow
