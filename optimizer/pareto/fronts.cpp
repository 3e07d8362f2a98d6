#include "optimizer/pareto/fronts.hpp"

#include <algorithm>

namespace lotflow {

void Fronts::sort(const Scores& scores, std::size_t wanted) {
    order_lexicographically(scores);
    size_ = 0;
    duplicates_.clear();

    std::size_t held = 0;
    // The best front that is open to the current violation: all before it hold smaller violations.
    std::size_t lowest = 0;
    for (std::size_t place = 0; place < order_.size(); ++place) {
        const PointIndex point = order_[place];
        if (place > 0) {
            const PointIndex previous = order_[place - 1];
            if (std::is_eq(scores.compare(previous, point))) {
                duplicates_.push_back(point);
                continue;
            }
            if (scores.violation(previous) != scores.violation(point)) lowest = size_;
        }
        const std::size_t rank = find_rank(scores, point, lowest);
        if (rank >= size_ && held >= wanted) continue;
        add(scores, point, rank);
        ++held;
        while (size_ > 1 && held - fronts_[size_ - 1].points.size() >= wanted) held -= fronts_[--size_].points.size();
    }
}

void Fronts::order_lexicographically(const Scores& scores) {
    const std::size_t size = scores.size();
    bool violations_differ = false;
    for (std::size_t point = 1; point < size; ++point) {
        violations_differ |= scores.violation(point) != scores.violation(0);
    }
    // Buckets settle the first column that can differ, which leaves only runs of ties to be compared in full.
    leading_values_.resize(size);
    for (std::size_t point = 0; point < size; ++point) {
        leading_values_[point] = violations_differ ? scores.violation(point) : scores.objectives(point)[0];
    }
    const auto rough_order = sorter_.order_of(leading_values_);
    order_.assign(rough_order.begin(), rough_order.end());

    const auto comes_first = [&scores](PointIndex left, PointIndex right) {
        const std::weak_ordering order = scores.compare(left, right);
        return std::is_eq(order) ? left < right : std::is_lt(order);
    };
    for (auto first = order_.begin(); first != order_.end();) {
        auto last = first + 1;
        while (last != order_.end() && leading_values_[*last] == leading_values_[*first]) ++last;
        if (last - first > 1) std::sort(first, last, comes_first);
        first = last;
    }
}

// If a front dominates the point, so do all better fronts.
std::size_t Fronts::find_rank(const Scores& scores, PointIndex point, std::size_t lowest) const {
    std::size_t highest = size_;
    while (lowest < highest) {
        const std::size_t middle = lowest + (highest - lowest - 1) / 2;
        if (dominates(fronts_[middle], scores, point)) {
            lowest = middle + 1;
        } else {
            highest = middle;
        }
    }
    return lowest;
}

// The front's points differ from this one, share its violation, and are no worse in the first objective.
bool Fronts::dominates(const Front& front, const Scores& scores, PointIndex point) {
    const auto objectives = scores.objectives(point);
    switch (objectives.size()) {
        case 1: return true;
        case 2: return scores.objectives(front.points.back())[1] <= objectives[1];
        case 3: return front.staircase.covers(objectives[1], objectives[2]);
        default:
            return std::any_of(front.points.rbegin(), front.points.rend(),
                               [&](PointIndex member) { return scores.dominates(member, point); });
    }
}

void Fronts::add(const Scores& scores, PointIndex point, std::size_t rank) {
    if (rank == fronts_.size()) fronts_.emplace_back();
    Front& front = fronts_[rank];
    if (rank == size_) {
        front.points.clear();
        front.staircase.clear();
        ++size_;
    }
    front.points.push_back(point);
    const auto objectives = scores.objectives(point);
    if (objectives.size() == 3) front.staircase.add(objectives[1], objectives[2]);
}

}  // namespace lotflow
