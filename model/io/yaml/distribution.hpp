#pragma once
#include <array>
#include <string_view>

namespace lotflow {

/// In the order of Distribution::Kind.
inline constexpr auto kDistributionNames = std::to_array<std::string_view>(
    {"constant", "exponential", "uniform", "triangular", "normal", "lognormal", "gamma"});

}  // namespace lotflow
