#pragma once
#include <cmath>
#include <span>
#include <utility>
#include <vector>

namespace lotflow {

/// One way to trade the objectives off: a weighted distance from the ideal point.
///
/// It blends the weighted sum with the Euclidean distance. The sum alone would give up any amount of one objective for
/// a little of another, and the distance alone would not reward passing the ideal.
class Aim {
public:
    Aim(std::vector<double> weights, std::vector<double> ideal)
        : weights_(std::move(weights)), ideal_(std::move(ideal)) {}

    [[nodiscard]] std::span<const double> weights() const { return weights_; }

    [[nodiscard]] double operator()(std::span<const double> objectives) const {
        double sum = 0;
        double squares = 0;
        for (std::size_t index = 0; index < weights_.size(); ++index) {
            const double excess = weights_[index] * (objectives[index] - ideal_[index]);
            sum += excess;
            squares += excess > 0 ? excess * excess : 0;
        }
        return (1 - kRoundness) * sum + kRoundness * std::sqrt(squares);
    }

private:
    static constexpr double kRoundness = 0.55;

    std::vector<double> weights_;
    std::vector<double> ideal_;
};

}  // namespace lotflow
