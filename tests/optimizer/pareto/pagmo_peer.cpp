#include "tests/optimizer/pareto/pagmo_peer.hpp"

#include <pagmo/utils/hypervolume.hpp>
#include <pagmo/utils/multi_objective.hpp>

namespace lotflow::testing {

std::vector<std::size_t> pagmo_ranks(const Points& points) {
    return std::get<3>(pagmo::fast_non_dominated_sorting(points));
}

std::vector<double> pagmo_crowding(const Points& front) { return pagmo::crowding_distance(front); }

double pagmo_hypervolume(const Points& front, const std::vector<double>& reference) {
    return pagmo::hypervolume(front).compute(reference);
}

}  // namespace lotflow::testing
