#pragma once
#include <span>
#include <vector>

#include "optimizer/pareto/bucket_sorter.hpp"
#include "optimizer/pareto/scores.hpp"

namespace lotflow {

/// The crowding distance of NSGA-II. An object can measure many fronts, and keeps its memory.
class Crowding {
public:
    /// One distance for each point of `front`, valid until the next call.
    ///
    /// In the order of each objective the two ends get infinity, and the others add the gap between their neighbours
    /// as a share of the whole range. An objective with no spread adds nothing. Ties stand as in `front` for the first
    /// objective and in reverse for the others, so that a front of two objectives has the same neighbours in both.
    [[nodiscard]] std::span<const double> distances(const Scores& scores, std::span<const PointIndex> front);

private:
    BucketSorter sorter_;
    std::vector<double> values_;
    std::vector<double> distances_;
};

}  // namespace lotflow
