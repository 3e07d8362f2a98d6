#pragma once
#include <cstddef>
#include <span>
#include <vector>

#include "optimizer/problem/solution.hpp"

namespace lotflow::report {

/// Every index into a front, in an order whose every beginning covers the front well: `first`, then the best point in
/// each objective, then always the point farthest from those before it.
[[nodiscard]] std::vector<std::size_t> spread_order(std::span<const Solution> front, std::size_t first);

}  // namespace lotflow::report
