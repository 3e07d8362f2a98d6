#pragma once
#include <span>

#include "engine/random.hpp"

namespace lotflow {

/// Draws each key uniformly from [0, 1).
void draw_keys(RandomStream& random, std::span<double> keys);

/// Uniform crossover: each key comes from `first` with probability `bias` (to the nearest 2^-16), else from `second`.
void cross_keys(RandomStream& random, std::span<const double> first, std::span<const double> second, double bias,
                std::span<double> child);

}  // namespace lotflow
