#pragma once
#include "model/results/failure.hpp"
#include "model/simulation/cap.hpp"
#include "model/simulation/processing.hpp"

// A run is a series of rounds, one or more to an instant, in the order that docs/semantics.md gives:
// open(), then the starts of each machine that is awake, then close().
namespace lotflow::rounds {

/// No operation, move, release or deadline is pending. Returns false if that is because the run is over.
bool get_going(Shop& shop);
void end_warmup(Shop& shop);
void expire_due_timers(Shop& shop);

/// Asks for the records that the next event names.
[[gnu::always_inline]] inline void prefetch_next(const Shop& shop) {
    const Event& next = shop.events.next_event();
    if (shop.wip == 0) return;
    if (next.kind != Event::Kind::tool_ready) {
        shop.lots.prefetch(next.lot);
        shop.lots.prefetch(next.place);
    }
    if (next.kind <= Event::Kind::tool_ready && !shop.tools.empty()) {
        __builtin_prefetch(&shop.tools[shop.stations[id_at<MachineId>(next.index)].machine.tools[next.tool]]);
    }
}

/// The time of the next round, or kNever if the run is over. Call it once a round: it may force a start to get there.
inline Time next_time(Shop& shop) {
    if (seldom(!shop.awake.empty())) return shop.now;
    if (seldom(shop.events.empty() && shop.next_release() == kNever)) {
        if (!get_going(shop)) return kNever;
    } else if (seldom(shop.wip >= shop.wip_cap) && shop.dispatcher.holding().cap().grip() != CapWatch::Grip::open &&
               shop.next_outside != shop.now) {
        relieve_cap(shop);
    }
    const Time next =
        shop.awake.empty() ? Time{std::min(shop.events.next_time().count(), shop.next_outside.count())} : shop.now;
    // Not only beyond: a time that was too long to hold has been cut to kMaxTime.
    if (seldom(next >= kMaxTime) && shop.until != kMaxTime) {
        throw SimulationError("the run goes on beyond the largest time that can be held, about 36,000 years");
    }
    return next;
}

inline void apply_ends_and_arrivals(Shop& shop) {
    while (shop.events.next_time() == shop.now) {
        const Event event = shop.events.pop();
        if (seldom(shop.outgrows_cache)) prefetch_next(shop);
        if (event.kind == Event::Kind::batch_end || event.kind == Event::Kind::cascade_end) [[likely]] {
            processing::end_batch(shop, event);
            continue;
        }
        switch (event.kind) {
            case Event::Kind::arrival: flow::arrive(shop, shop.lots[event.lot]); break;
            case Event::Kind::detour_end: flow::end_detour(shop, event); break;
            case Event::Kind::tool_ready: processing::end_interval(shop, event); break;
            case Event::Kind::setup_end: processing::end_setup(shop, event); break;
            case Event::Kind::hold_end: shop.wake(id_at<MachineId>(event.index)); break;
            default: timers::note_due(shop, event); break;
        }
    }
    // The starts take long enough for these to come.
    if (!seldom(shop.outgrows_cache) || shop.wip == 0) return;
    if (const Event& next = shop.events.next_event(); next.kind != Event::Kind::tool_ready)
        shop.lots.prefetch_steps(next.lot);
}

inline void apply_releases_and_stops(Shop& shop) {
    const Time now = shop.now;
    if (shop.releases.next_time() == now) shop.releases.release(shop.lots, [&](Lot& lot) { flow::enter(shop, lot); });
    while (shop.streams.next_time() <= now && shop.wip < shop.wip_cap) {
        Lot& lot = shop.streams.pop(shop.lots, now);
        flow::enter(shop, lot);
        watchdog::note_event(shop, {.stream = lot.stream});
    }
    if (seldom(shop.fab->scenario.wip_cap.has_value())) update_cap(shop);
    while (seldom(shop.stop_events.next_time() == now))
        watchdog::note_event(shop, {.machine = stops::apply_next(shop)});
    shop.next_outside = std::min({shop.next_release(), shop.stop_events.next_time(), shop.next_mark});
}

/// Applies all that is due at `time`. False at `until`, which like the end of the warm-up falls before the releases.
inline bool open(Shop& shop, Time time) {
    if (time != shop.now) shop.dispatcher.begin_instant();
    shop.now = time;
    apply_ends_and_arrivals(shop);
    if (shop.next_outside != time) return true;
    if (seldom(time == shop.until)) return false;
    if (seldom(time == shop.next_mark)) end_warmup(shop);
    apply_releases_and_stops(shop);
    return true;
}

/// The machine starts nothing more for now. If it holds a batch, it is woken when the hold ends.
inline void rest(Shop& shop, Station& station) {
    if (!seldom(!station.machine.is_plain)) return;
    const Time end = shop.dispatcher.holding().take_hold_end();
    if (station.hold_end.time == end) return;
    shop.events.cancel(station.hold_end);
    station.hold_end = end == kNever
                           ? EventTicket{}
                           : shop.events.schedule(end, {.kind = Event::Kind::hold_end, .index = index_of(station.id)});
}

/// Expiries come after the starts: a job that starts exactly at its limit is on time.
inline void close(Shop& shop) {
    if (seldom(!shop.due_timers.empty())) expire_due_timers(shop);
}

}  // namespace lotflow::rounds
