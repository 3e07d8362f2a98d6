#include "model/simulation/queues/lane.hpp"

namespace lotflow {

void Lane::push_out_of_order(Lane lane, PlaceId place) {
    const QueueOrder order = lane.node(place).order;
    if (order < lane.front().order) return lane.link(place, lane.head_, lane.head().next);
    // Lots that arrive together are often just a few places out.
    constexpr int kNearby = 4;
    PlaceId behind = lane.head().previous;
    for (int tried = 0; tried < kNearby; ++tried) {
        const PlaceId before = lane.node(behind).previous;
        if (lane.node(before).order + 1 <= order) return lane.link(place, before, behind);
        behind = before;
    }
    lane.node(place).previous = kNo<PlaceId>;
    lane.set_top(treap::with(lane, lane.top(), place));
}

void Lane::take_mixed_run(Lane lane) {
    PlaceId lead = kNo<PlaceId>;
    PlaceId* link = &lead;
    for (std::uint32_t room = lane.front().work->batch_max; room != 0 && !lane.empty(); --room) {
        *link = lane.first();
        lane.erase(*link);
        link = &lane.node(*link).next;
    }
    *link = kNo<PlaceId>;
}

void Lane::promote(Lane lane) {
    PlaceId top = lane.top();
    PlaceId& first = treap::first(lane, top);
    if (lane.front().order < lane.node(first).order) return;
    lane.link(std::exchange(first, lane.node(first).right), lane.head_, lane.head().next);
    lane.set_top(top);
}

void Lane::erase(PlaceId id) const {
    const Place& place = node(id);
    if (place.previous == kNo<PlaceId>) return set_top(treap::without(*this, top(), id));
    node(place.previous).next = place.next;
    node(place.next).previous = place.previous;
    if (top() != kNo<PlaceId>) promote(*this);
}

}  // namespace lotflow
