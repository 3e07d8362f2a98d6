#include "model/simulation/queues/ranked_queue.hpp"

namespace lotflow {

void RankedQueue::leave_tree(Lots& lots, LaneId lane) {
    const Heads heads{lots.places()};
    const PlaceId head = head_of(lane);
    if (is_wide_ && !heads.lane(head).empty()) occupied_ = treap::without(heads, occupied_, head);
}

void RankedQueue::enter_tree(Lots& lots, LaneId lane) {
    const Heads heads{lots.places()};
    const PlaceId head = head_of(lane);
    if (is_wide_ && !heads.lane(head).empty()) occupied_ = treap::with(heads, occupied_, head);
}

PlaceId RankedQueue::take_wide(Lots& lots) {
    const Heads heads{lots.places()};
    PlaceId& link = treap::first(heads, occupied_);
    const Lane lane = heads.lane(std::exchange(link, lots[link].right));
    const PlaceId lead = lane.first();
    lane.take_run(lane.front());
    enter_tree(lots, lane.id());
    return lead;
}

void RankedQueue::push_wide(Lots& lots, PlaceId place, LaneId id) {
    const Lane lane(lots.places(), id);
    if (lane.front().order < lots[place].order) return lane.push(place);
    leave_tree(lots, id);
    lane.push(place);
    enter_tree(lots, id);
}

void RankedQueue::erase(Lots& lots, PlaceId place, LaneId lane) {
    leave_tree(lots, lane);
    Lane(lots.places(), lane).erase(place);
    enter_tree(lots, lane);
}

}  // namespace lotflow
