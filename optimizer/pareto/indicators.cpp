#include "optimizer/pareto/indicators.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <stdexcept>

#include <fmt/core.h>

#include "optimizer/pareto/union_volume.hpp"

namespace lotflow {
namespace {

void check_point(std::span<const double> point, std::size_t objectives) {
    if (point.size() != objectives) {
        throw std::invalid_argument(fmt::format("a point has {} objectives, not {}", point.size(), objectives));
    }
    for (const double value : point) {
        if (!std::isfinite(value)) throw std::invalid_argument(fmt::format("an objective is {}, not finite", value));
    }
}

void check_front(const Front& front, std::size_t objectives) {
    for (const auto& point : front) check_point(point, objectives);
}

}  // namespace

double hypervolume(const Front& front, std::span<const double> reference) {
    check_point(reference, reference.size());
    check_front(front, reference.size());
    // The empty product.
    if (reference.empty()) return front.empty() ? 0 : 1;

    std::vector<double> sides;
    for (const auto& point : front) {
        if (!std::equal(point.begin(), point.end(), reference.begin(), std::less<>())) continue;
        for (std::size_t index = 0; index < point.size(); ++index) sides.push_back(reference[index] - point[index]);
    }
    return union_volume(sides, reference.size());
}

ObjectiveBox::ObjectiveBox(std::span<const Front> fronts) {
    for (const Front& front : fronts) {
        for (const auto& point : front) {
            if (low_.empty()) low_ = high_ = point;
            check_point(point, low_.size());
            for (std::size_t axis = 0; axis < point.size(); ++axis) {
                low_[axis] = std::min(low_[axis], point[axis]);
                high_[axis] = std::max(high_[axis], point[axis]);
            }
        }
    }
}

double ObjectiveBox::hypervolume_of(const Front& front) const {
    check_front(front, low_.size());
    Front scaled;
    for (const auto& point : front) {
        std::vector<double> shares;
        bool counts = true;
        for (std::size_t axis = 0; axis < point.size(); ++axis) {
            if (high_[axis] > low_[axis]) {
                shares.push_back((point[axis] - low_[axis]) / (high_[axis] - low_[axis]));
            } else {
                counts &= point[axis] <= high_[axis];
            }
        }
        if (counts) scaled.push_back(std::move(shares));
    }
    return scaled.empty() ? 0 : hypervolume(scaled, std::vector<double>(scaled.front().size(), kScaledReference));
}

std::vector<double> scaled_hypervolumes(std::span<const Front> fronts) {
    const ObjectiveBox box(fronts);
    std::vector<double> volumes;
    for (const Front& front : fronts) volumes.push_back(box.hypervolume_of(front));
    return volumes;
}

double coverage(const Front& a, const Front& b) {
    if (b.empty()) return 0;
    check_front(a, b.front().size());
    check_front(b, b.front().size());
    const auto covered = std::count_if(b.begin(), b.end(), [&](const auto& point) {
        return std::any_of(a.begin(), a.end(), [&](const auto& other) {
            return std::equal(other.begin(), other.end(), point.begin(), std::less_equal<>());
        });
    });
    return static_cast<double>(covered) / static_cast<double>(b.size());
}

}  // namespace lotflow
