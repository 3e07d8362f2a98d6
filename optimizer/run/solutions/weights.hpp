#pragma once
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "model/scenario/objective.hpp"
#include "optimizer/problem/solution.hpp"

namespace lotflow {

/// Reads --weights NAME=W,... as one weight for each objective: 0 for those left out, and 1 for all without the
/// option. Throws InputError.
[[nodiscard]] std::vector<double> parse_weights(const std::optional<std::string>& text,
                                                std::span<const Objective> objectives);

/// The index of the front's compromise. Points that were measured again are judged by the fresh figures, which the
/// search could not flatter.
[[nodiscard]] std::size_t suggested_point(std::span<const Solution> front, std::span<const double> weights);

}  // namespace lotflow
