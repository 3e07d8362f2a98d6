#include "optimizer/pareto/survival.hpp"

#include <algorithm>

namespace lotflow {

std::span<const PointIndex> Survival::select(const Scores& scores, std::size_t room) {
    room = std::min(room, scores.size());
    fronts_.sort(scores, room);
    survivors_.clear();
    for (std::size_t rank = 0; rank < fronts_.size(); ++rank) {
        const auto front = fronts_[rank];
        const std::size_t left = room - survivors_.size();
        if (front.size() <= left) {
            survivors_.insert(survivors_.end(), front.begin(), front.end());
        } else {
            take_least_crowded(scores, front, left);
        }
    }
    if (survivors_.size() < room) take_duplicates(scores, room - survivors_.size());
    return survivors_;
}

void Survival::take_least_crowded(const Scores& scores, std::span<const PointIndex> front, std::size_t count) {
    const auto distances = crowding_.distances(scores, front);
    // An objective adds at most 1 to a finite distance, so this can stand in for infinity.
    const auto beyond_all = static_cast<double>(scores.objective_count() + 1);
    sort_values_.resize(front.size());
    std::transform(distances.begin(), distances.end(), sort_values_.begin(),
                   [beyond_all](double distance) { return -std::min(distance, beyond_all); });
    for (const std::uint32_t member : sorter_.order_of(sort_values_).first(count)) survivors_.push_back(front[member]);
}

// Copies from better fronts go first. By now the survivors are all the distinct points.
void Survival::take_duplicates(const Scores& scores, std::size_t count) {
    const auto duplicates = fronts_.duplicates();
    const auto comes_first = [&scores](PointIndex left, PointIndex right) {
        return std::is_lt(scores.compare(left, right));
    };
    const std::size_t room = survivors_.size() + count;
    for (std::size_t original = 0; survivors_.size() < room; ++original) {
        const auto copies = std::equal_range(duplicates.begin(), duplicates.end(), survivors_[original], comes_first);
        survivors_.insert(survivors_.end(), copies.first, copies.second);
    }
    survivors_.resize(room);
}

}  // namespace lotflow
