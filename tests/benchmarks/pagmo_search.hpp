#pragma once
#include "optimizer/search/black_box.hpp"

namespace lotflow::benchmarks {

/// Runs pagmo's NSGA-II with its default settings on the box.
void run_pagmo_nsga2(const BlackBox& box, unsigned population, unsigned evaluations);

}  // namespace lotflow::benchmarks
