#include "model/simulation/queues/lane.hpp"

namespace lotflow {

void Lane::push_out_of_order(Place& place) {
    if (place.order < front().order) return link(place, ring_, front());
    // Lots that arrive together are often just a few places out.
    constexpr int kNearby = 4;
    Place* behind = ring_.previous;
    for (int tried = 0; tried < kNearby; ++tried, behind = behind->previous) {
        if (behind->previous->order + 1 <= place.order) return link(place, *behind->previous, *behind);
    }
    place.previous = nullptr;
    tree_.insert(place);
}

void Lane::promote() {
    Place& first = *tree_.begin();
    if (front().order < first.order) return;
    tree_.erase(tree_.begin());
    link(first, ring_, front());
}

void Lane::erase(Place& place) {
    if (place.previous == nullptr) {
        tree_.erase(tree_.iterator_to(place));
        return;
    }
    place.previous->next = place.next;
    place.next->previous = place.previous;
    if (!tree_.empty()) promote();
}

}  // namespace lotflow
