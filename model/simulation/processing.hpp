#pragma once
#include <algorithm>

#include "model/simulation/flow.hpp"
#include "model/simulation/seldom.hpp"

// What a tool does with a batch: it takes it, sets up, works, and hands the lots on.
// What every batch does is here, where it is inlined into the main loop. The rarer turns are in processing.cpp.
namespace lotflow::processing {

void take_special_step(Shop& shop, Place& member, std::uint32_t tool);
/// Runs a batch that has a setup, a random time, a cascade or a tool that can stop.
void begin_eventful(Shop& shop, Station& station, Place* lead, std::uint32_t tool);
void end_setup(Shop& shop, const Event& event);
/// If a tool is being set up for the lot, the lot leaves it and obeys its expired timer. The setup goes on.
void expel_from_setup(Shop& shop, Lot& lot);
/// If the batch's tool has stood still since the event was scheduled, moves the event on by that time.
bool postpone(Shop& shop, const Event& event);
/// A cascading tool can take its next lot.
void end_interval(Shop& shop, const Event& event);

inline void take(Shop& shop, Station& station, Place& member, std::uint32_t tool) {
    Lot& lot = *member.lot;
    if (seldom(!lot.step->is_plain)) take_special_step(shop, member, tool);
    lot.waiting_for = nullptr;
    lot.furthest = std::max(lot.furthest, lot.step + 1);
    --station.waiting;
}

inline void start(Shop& shop, Place& member, Time now, Time own_end) {
    member.lot->own_end = own_end;
    shop.timers.stop(*member.lot, now, shop.outcome);
    ++shop.outcome.operation_count;
    shop.observers.tell<&Observer::started>(member, now);
}

/// False if the station has no batch to start. `force` starts a held one.
inline bool start_batch(Shop& shop, Station& station, bool force) {
    const Time now = shop.now;
    const auto [lead, tool] = shop.dispatcher.take_batch(station, now, force);
    if (lead == nullptr) return false;
    if (seldom(station.machine.is_eventful)) {
        begin_eventful(shop, station, lead, tool);
        return true;
    }
    shop.observers.tell<&Observer::taken>(*lead, tool, now, Time::zero());
    Time end = now;
    for (Place* member = lead; member != nullptr; member = member->next) {
        take(shop, station, *member, tool);
        start(shop, *member, now, now + member->work->time);
        end = std::max(end, now + member->work->time);
    }
    shop.events.schedule(end, {lead, tool, Event::Kind::batch_end});
    return true;
}

inline void free_tool(Shop& shop, Station& station, std::uint32_t tool) {
    shop.observers.tell<&Observer::tool_freed>(station.id, tool, shop.now);
    if (seldom(station.machine.has_stops)) {
        shop.stops.release(station.machine.tools[tool], shop.now);
        shop.next_outside = std::min(shop.next_outside, shop.stops.next_time());
    } else {
        station.free_tools.insert(tool);
        shop.awake.insert_if(station.waiting != 0, index_of(station.id));
    }
}

inline void end_batch(Shop& shop, const Event& event) {
    Station& station = shop.stations[event.place->work->machine];
    if (seldom(station.machine.has_stops) &&
        shop.stops.pauses(station.machine.tools[event.index]) != event.place->lot->pauses_seen && postpone(shop, event))
        return;
    if (event.kind == Event::Kind::batch_end) free_tool(shop, station, event.index);
    for (Place *member = event.place, *next = nullptr; member != nullptr; member = next) {
        next = member->next;
        flow::end_operation(shop, *member->lot, station.id);
    }
}

}  // namespace lotflow::processing
