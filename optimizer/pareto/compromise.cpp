#include "optimizer/pareto/compromise.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <tuple>
#include <vector>

namespace lotflow {
namespace {

struct Regret {
    double largest = 0;
    double weighted_sum = 0;
    double sum = 0;

    void add(double scaled, double weight) {
        largest = std::max(largest, weight * scaled);
        weighted_sum += weight * scaled;
        sum += scaled;
    }
};

std::vector<std::size_t> least_violating(const Scores& points) {
    std::vector<std::size_t> chosen;
    for (std::size_t point = 0; point < points.size(); ++point) {
        if (!chosen.empty() && points.violation(point) < points.violation(chosen.front())) chosen.clear();
        if (chosen.empty() || points.violation(point) == points.violation(chosen.front())) chosen.push_back(point);
    }
    return chosen;
}

bool are_usable(std::span<const double> weights, std::size_t objective_count) {
    return weights.size() == objective_count &&
           std::ranges::all_of(weights, [](double weight) { return std::isfinite(weight) && weight >= 0; }) &&
           std::ranges::any_of(weights, [](double weight) { return weight > 0; });
}

}  // namespace

std::size_t compromise(const Scores& points, std::span<const double> weights) {
    if (points.size() == 0) throw std::invalid_argument("a compromise needs at least one point");
    if (!weights.empty() && !are_usable(weights, points.objective_count())) {
        throw std::invalid_argument("a compromise needs a weight of 0 or more for each objective, and one above 0");
    }
    const std::vector<std::size_t> rivals = least_violating(points);
    std::vector<Regret> regrets(points.size());
    for (std::size_t objective = 0; objective < points.objective_count(); ++objective) {
        const auto value = [&](std::size_t point) { return points.objectives(point)[objective]; };
        const double best = value(std::ranges::min(rivals, {}, value));
        const double range = value(std::ranges::max(rivals, {}, value)) - best;
        if (range == 0) continue;
        const double weight = weights.empty() ? 1 : weights[objective];
        for (const std::size_t point : rivals) regrets[point].add((value(point) - best) / range, weight);
    }
    return std::ranges::min(rivals, {}, [&](std::size_t point) {
        return std::tuple(regrets[point].largest, regrets[point].weighted_sum, regrets[point].sum);
    });
}

}  // namespace lotflow
