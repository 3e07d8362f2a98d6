#pragma once
#include <limits>
#include <span>
#include <vector>

#include "optimizer/pareto/bucket_sorter.hpp"
#include "optimizer/pareto/scores.hpp"
#include "optimizer/pareto/staircase.hpp"

namespace lotflow {

/// Non-dominated sorting. An object can sort many times, and keeps its memory.
///
/// It sweeps the points in lexicographic order and finds the front of each by bisection. That takes about n log n
/// steps for up to three objectives, and up to n^2 for more.
class Fronts {
public:
    /// Sorts the points into fronts. Those that follow once the fronts hold `wanted` points are left out.
    void sort(const Scores& scores, std::size_t wanted = std::numeric_limits<std::size_t>::max());

    [[nodiscard]] std::size_t size() const { return size_; }
    /// The points of a front, in lexicographic order and without duplicates. Front 0 is the best.
    [[nodiscard]] std::span<const PointIndex> operator[](std::size_t rank) const { return fronts_[rank].points; }
    /// The points that score the same as one of a lower index, in lexicographic order.
    [[nodiscard]] std::span<const PointIndex> duplicates() const { return duplicates_; }

private:
    struct Front {
        std::vector<PointIndex> points;
        /// Of the second and third objective, where there are three.
        Staircase staircase;
    };

    void order_lexicographically(const Scores& scores);
    [[nodiscard]] std::size_t find_rank(const Scores& scores, PointIndex point, std::size_t lowest) const;
    [[nodiscard]] static bool dominates(const Front& front, const Scores& scores, PointIndex point);
    void add(const Scores& scores, PointIndex point, std::size_t rank);

    BucketSorter sorter_;
    std::vector<double> leading_values_;
    std::vector<PointIndex> order_;
    /// Only the first `size_` are in use.
    std::vector<Front> fronts_;
    std::size_t size_ = 0;
    std::vector<PointIndex> duplicates_;
};

}  // namespace lotflow
