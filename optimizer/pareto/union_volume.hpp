#pragma once
#include <cstddef>
#include <span>

namespace lotflow {

/// The volume of a union of boxes that all have a corner at the origin. `sides` holds `dimensions` lengths above 0 for
/// each box in turn.
[[nodiscard]] double union_volume(std::span<const double> sides, std::size_t dimensions);

}  // namespace lotflow
