#pragma once
#include <cstddef>
#include <span>

#include "optimizer/pareto/scores.hpp"

namespace lotflow {

/// The point that gives up least. Each objective is scaled from 0 at its best value to 1 at its worst, and multiplied
/// by its weight; the point whose largest such regret is smallest wins. Unlike a weighted sum, this also reaches the
/// points in a hollow of the front. Ties go to the smaller weighted sum, the smaller plain sum, and the earlier point.
///
/// Only the points with the least violation take part. No weights means equal ones. Throws std::invalid_argument for
/// no points, or unless there is one finite weight of 0 or more for each objective, and one of them is above 0.
[[nodiscard]] std::size_t compromise(const Scores& points, std::span<const double> weights = {});

}  // namespace lotflow
