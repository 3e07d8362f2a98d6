#include "model/simulation/queues/ranked_queue.hpp"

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

}  // namespace lotflow
