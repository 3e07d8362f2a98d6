#pragma once
#include <algorithm>

#include "model/simulation/flow.hpp"
#include "model/simulation/mechanisms/stops.hpp"

// What a tool does with a batch: it takes it, sets up, works, and hands the lots on.
// What every batch does is here, where it is inlined into the main loop. The rarer turns are in processing.cpp.
namespace lotflow::processing {

[[gnu::noinline]] void take_special_step(Shop& shop, Place& member, std::uint32_t tool);
/// Runs a batch that has a setup, a random time, a cascade or a tool that can stop.
[[gnu::noinline, gnu::flatten]] void begin_eventful(Shop& shop, Station& station, PlaceId lead, std::uint32_t tool);
/// Starts one batch on the first machine that has one, awake or not. False if none has.
[[gnu::noinline]] bool start_any_batch(Shop& shop, bool force);
[[gnu::noinline]] void end_setup(Shop& shop, Event event);
/// If a tool is being set up for the lot, the lot leaves it and obeys its expired timer. The setup goes on.
[[gnu::noinline]] void expel_from_setup(Shop& shop, Lot& lot);
/// If the batch's tool has stood still since the event was scheduled, moves the event on by that time.
[[gnu::noinline]] bool postpone(Shop& shop, Event event);
/// A cascading tool can take its next lot.
[[gnu::noinline]] void end_interval(Shop& shop, Event event);

inline void take(Shop& shop, Station& station, Lot& lot, Place& member, std::uint32_t tool) {
    if (seldom(!lot.step->is_plain)) take_special_step(shop, member, tool);
    lot.waiting_for = nullptr;
    lot.furthest = std::max(lot.furthest, lot.step + 1);
    --station.waiting;
}

inline void start(Shop& shop, Lot& lot, const Place& member, Time own_end) {
    lot.own_end = own_end;
    timers::stop(shop, lot);
    ++shop.outcome.operation_count;
    shop.tell<&Observer::started>(member);
}

/// False if the station has no batch to start. `force` starts a held one.
inline bool start_batch(Shop& shop, Station& station, bool force) {
    const Time now = shop.now;
    const auto [lead, tool] = shop.dispatcher.take_batch(shop, station, force);
    if (lead == kNo<PlaceId>) return false;
    if (seldom(station.machine.is_eventful)) {
        begin_eventful(shop, station, lead, tool);
        return true;
    }
    shop.tell<&Observer::taken>(lead, tool, Time::zero());
    Time end = now;
    for (Place& member : shop.lots.batch(lead)) {
        Lot& lot = shop.lots[member.lot];
        const Time own_end = now + member.work->time;
        take(shop, station, lot, member, tool);
        start(shop, lot, member, own_end);
        end = std::max(end, own_end);
    }
    shop.schedule(end, Event::Kind::batch_end, lead, index_of(station.id), tool);
    return true;
}

inline void free_tool(Shop& shop, Station& station, std::uint32_t tool) {
    shop.tell<&Observer::tool_freed>(station.id, tool);
    if (seldom(station.machine.has_stops)) {
        stops::release(shop, station.machine.tools[tool]);
        shop.next_outside = std::min(shop.next_outside, shop.stop_events.next_time());
    } else {
        station.free_tools.insert(tool);
        shop.awake.insert_if(station.waiting != 0, index_of(station.id));
    }
}

inline void end_batch(Shop& shop, Event event) {
    Station& station = shop.stations[id_at<MachineId>(event.index)];
    if (seldom(station.machine.has_stops) &&
        shop.tools[station.machine.tools[event.tool]].pauses != shop.lots[event.lot].pauses_seen &&
        postpone(shop, event))
        return;
    if (event.kind == Event::Kind::batch_end) free_tool(shop, station, event.tool);
    for (const Place& member : shop.lots.batch(event.place))
        flow::end_operation(shop, shop.lots[member.lot], station.id);
}

}  // namespace lotflow::processing
