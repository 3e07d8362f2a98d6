#pragma once
#include <cstddef>
#include <vector>

// pagmo's answers, to check ours against. Its headers are slow to compile, so only one file includes them.
namespace lotflow::testing {

using Points = std::vector<std::vector<double>>;

/// The front of each point, counted from 0.
std::vector<std::size_t> pagmo_ranks(const Points& points);
std::vector<double> pagmo_crowding(const Points& front);
double pagmo_hypervolume(const Points& front, const std::vector<double>& reference);

}  // namespace lotflow::testing
