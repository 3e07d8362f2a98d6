#include "optimizer/pareto/crowding.hpp"

#include <limits>

namespace lotflow {

std::span<const double> Crowding::distances(const Scores& scores, std::span<const PointIndex> front) {
    const std::size_t size = front.size();
    if (size == 0) return {};
    distances_.assign(size, 0.0);
    values_.resize(size);

    for (std::size_t objective = 0; objective < scores.objective_count(); ++objective) {
        // Sorting the negated values turns the ties round. Halving keeps every difference finite.
        const double factor = objective == 0 ? 0.5 : -0.5;
        for (std::size_t member = 0; member < size; ++member) {
            values_[member] = factor * scores.objectives(front[member])[objective];
        }
        const auto order = sorter_.order_of(values_);
        const double range = values_[order.back()] - values_[order.front()];
        if (range == 0) continue;

        distances_[order.front()] = distances_[order.back()] = std::numeric_limits<double>::infinity();
        for (std::size_t place = 1; place + 1 < size; ++place) {
            distances_[order[place]] += (values_[order[place + 1]] - values_[order[place - 1]]) / range;
        }
    }
    return distances_;
}

}  // namespace lotflow
