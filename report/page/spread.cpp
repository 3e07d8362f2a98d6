#include "report/page/spread.hpp"

#include <algorithm>
#include <limits>

namespace lotflow::report {

std::vector<std::size_t> spread_order(std::span<const Solution> front, std::size_t first) {
    if (front.empty()) return {};
    std::vector<std::size_t> seeds{first};
    std::vector<double> scales;
    for (std::size_t objective = 0; objective < front.front().objectives.size(); ++objective) {
        const auto value = [objective](const Solution& point) { return point.objectives[objective]; };
        const auto [least, most] = std::ranges::minmax_element(front, {}, value);
        seeds.push_back(static_cast<std::size_t>(least - front.begin()));
        scales.push_back(value(*most) > value(*least) ? 1 / (value(*most) - value(*least)) : 0);
    }

    constexpr double kTaken = -1;
    std::vector<double> distances(front.size(), std::numeric_limits<double>::infinity());
    std::vector<std::size_t> order;
    const auto take = [&](std::size_t chosen) {
        if (distances[chosen] == kTaken) return;
        order.push_back(chosen);
        distances[chosen] = kTaken;
        for (std::size_t point = 0; point < front.size(); ++point) {
            double square = 0;
            for (std::size_t axis = 0; axis < scales.size(); ++axis) {
                const double gap = (front[point].objectives[axis] - front[chosen].objectives[axis]) * scales[axis];
                square += gap * gap;
            }
            distances[point] = std::min(distances[point], square);
        }
    };
    for (const std::size_t seed : seeds) take(seed);
    while (order.size() < front.size())
        take(static_cast<std::size_t>(std::ranges::max_element(distances) - distances.begin()));
    return order;
}

}  // namespace lotflow::report
