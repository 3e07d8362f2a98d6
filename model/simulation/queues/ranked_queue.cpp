#include "lotflow/model/simulation/queues/ranked_queue.hpp"

#include <iterator>

namespace lotflow {

void RankedQueue::leave_tree(Lane& lane) {
    if (is_wide_ && !lane.empty()) occupied_.erase(occupied_.iterator_to(lane));
}

void RankedQueue::enter_tree(Lane& lane) {
    if (is_wide_ && !lane.empty()) occupied_.insert(lane);
}

void RankedQueue::push_wide(Lane& lane, Place& place) {
    if (lane.front().order < place.order) return lane.push(place);
    leave_tree(lane);
    lane.push(place);
    enter_tree(lane);
}

void RankedQueue::erase(Lane& lane, Place& place) {
    leave_tree(lane);
    lane.erase(place);
    enter_tree(lane);
}

void RankedQueue::put_back(Lane& lane, const Proposal& batch) {
    leave_tree(lane);
    for (Place *member = batch.first(), *next = nullptr; member != nullptr; member = next) {
        next = member->next;
        lane.push(*member);
    }
    enter_tree(lane);
}

Lane* RankedQueue::next_best(Lane& lane) {
    if (is_wide_) {
        const auto next = std::next(occupied_.iterator_to(lane));
        return next == occupied_.end() ? nullptr : &*next;
    }
    Lane* next = nullptr;
    for (Lane& other : lanes_) {
        if (other.empty() || other.front().order <= lane.front().order) continue;
        if (next == nullptr || other.front().order < next->front().order) next = &other;
    }
    return next;
}

}  // namespace lotflow
