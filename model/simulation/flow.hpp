#pragma once
#include <algorithm>

#include "model/simulation/mechanisms/timers.hpp"
#include "model/simulation/shop.hpp"

// How a lot moves: into the fab, from queue to queue, back after rework or an expiry, and out.
// What every lot does is here, where it is inlined into the main loop. The rarer turns are in flow.cpp.
namespace lotflow::flow {

/// Joins the queues of a step that may have alternatives, or a tool that the lot must use.
[[gnu::noinline, gnu::flatten]] void join_special_step(Shop& shop, Lot& lot);
/// Takes a waiting lot out of all its queues, but for `kept`, from which a tool has taken it.
[[gnu::noinline]] void withdraw(Shop& shop, Lot& lot, const Place* kept);
[[gnu::noinline]] void end_detour(Shop& shop, Event event);
/// A lot that has reached the nearest of its step's machines, and stands in no queue, obeys its expired timer.
[[gnu::noinline]] void turn_away(Shop& shop, Lot& lot);
/// The same for one that is waiting.
[[gnu::noinline]] void expel(Shop& shop, Lot& lot);
/// Begins the way of a lot that starts in mid-route, skips steps, or counts against a cap.
[[gnu::noinline]] void enter_specially(Shop& shop, Lot& lot);
/// Skips the steps that the lot is not sampled for, then sends it from `from` to the next; kNo for a new lot.
void head_for_step(Shop& shop, Lot& lot, MachineId from);
/// After an operation on `machine`: rework, or the way to the next step.
[[gnu::noinline, gnu::flatten]] void choose_way_on(Shop& shop, Lot& lot, MachineId machine);
[[gnu::noinline]] void obey_expired_timer(Shop& shop, Lot& lot, MachineId from);
/// A lot has left: its memory is free again, and so is its place under the cap.
[[gnu::noinline]] void make_room(Shop& shop, Lot& lot);

inline void enqueue(Shop& shop, const Lot& lot, PlaceId place, const Work& work) {
    Station& station = shop.stations[work.machine];
    shop.dispatcher.join(shop, station, lot, place, work);
    shop.awake.insert_if(!station.free_tools.empty(), index_of(work.machine));
    shop.tell<&Observer::queued>(shop.lots[place]);
}

inline void join_queue(Shop& shop, Lot& lot) {
    lot.waiting_for = lot.step;
    lot.arrival = shop.now;
    if (seldom(!lot.step->is_plain)) return join_special_step(shop, lot);
    enqueue(shop, lot, lot.place, lot.step->work);
}

inline void enter(Shop& shop, Lot& lot) {
    ++shop.wip;
    shop.outcome.totals.lot_time -= in_microseconds(shop.now);
    shop.tell<&Observer::released>(lot);
    if (seldom(shop.has_special_entries)) return enter_specially(shop, lot);
    join_queue(shop, lot);
}

inline void arrive(Shop& shop, Lot& lot) {
    if (seldom(lot.expired != nullptr)) return turn_away(shop, lot);
    join_queue(shop, lot);
}

inline void leave(Shop& shop, Lot& lot) {
    --shop.wip;
    shop.outcome.totals.lot_time += in_microseconds(shop.now);
    shop.outcome.totals.makespan = shop.now;
    if (seldom(shop.has_special_exits)) make_room(shop, lot);
}

inline void complete(Shop& shop, Lot& lot) {
    detail::RunTotals& totals = shop.outcome.totals;
    const Time now = shop.now;
    const Time raw_time = lot.origin->first_step->expected_work;
    totals.cycle_times.add(now - lot.ready);
    totals.flow_factors += raw_time == Time::zero() ? 1 : in_microseconds(now - lot.ready) / in_microseconds(raw_time);
    if (lot.due != kNever) {
        const Time tardiness = overrun(now, lot.due);
        totals.max_lateness = std::max(totals.max_lateness, now - lot.due);
        totals.tardy_jobs += static_cast<std::uint64_t>(tardiness != Time::zero());
        totals.weighted_tardiness += lot.weight * in_microseconds(tardiness);
    }
    shop.tell<&Observer::completed>(lot);
    leave(shop, lot);
}

inline void end_operation(Shop& shop, Lot& lot, MachineId machine) {
    shop.tell<&Observer::ended>(lot);
    if (seldom(!lot.step->leads_straight_on)) return choose_way_on(shop, lot, machine);
    if (lot.step->last) return complete(shop, lot);
    timers::start(shop, lot);
    ++lot.step;
    if (seldom(lot.expired != nullptr)) return obey_expired_timer(shop, lot, machine);
    join_queue(shop, lot);
}

}  // namespace lotflow::flow
