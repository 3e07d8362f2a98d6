#pragma once
#include <span>
#include <vector>

#include "optimizer/pareto/crowding.hpp"
#include "optimizer/pareto/fronts.hpp"

namespace lotflow {

/// NSGA-II's choice of survivors, with duplicates taken out of their fronts before crowding is measured.
class Survival {
public:
    /// The best `room` points, or all if there are fewer: whole fronts, then the least crowded points of the front
    /// that does not fit. Duplicates fill up last. The result is valid until the next call.
    [[nodiscard]] std::span<const PointIndex> select(const Scores& scores, std::size_t room);

private:
    void take_least_crowded(const Scores& scores, std::span<const PointIndex> front, std::size_t count);
    void take_duplicates(const Scores& scores, std::size_t count);

    Fronts fronts_;
    Crowding crowding_;
    BucketSorter sorter_;
    std::vector<double> sort_values_;
    std::vector<PointIndex> survivors_;
};

}  // namespace lotflow
