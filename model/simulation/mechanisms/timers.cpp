#include "model/simulation/mechanisms/timers.hpp"

#include <tuple>
#include <utility>

namespace lotflow::timers {
namespace {

/// Of several expired timers the harshest acts: scrapping, or else the longest way back.
void mark_expired(Lot& lot, const TimerRow& timer) {
    const auto mildness = [](const TimerRow& row) {
        return std::tuple{row.on_expiry != OnExpiry::scrap, row.from, row.slot};
    };
    if (lot.expired == nullptr || mildness(timer) < mildness(*lot.expired)) lot.expired = &timer;
}

}  // namespace

void arm(Floor& floor, Lot& lot, const TimerRow& timer) {
    Clock& clock = floor.lots.clock(lot, timer);
    if (timer.on_expiry == OnExpiry::recirculate && clock.returns >= timer.max_repeats) return;
    // A clock that started with the lot's own time can run out while the batch is still in the tool.
    if (clock.deadline < floor.now) return mark_expired(lot, timer);
    clock.expiry = floor.schedule(clock.deadline, Event::Kind::expiry, lot.place, timer.slot);
}

void disarm(Floor& floor, const Lot& lot, const TimerRow& timer) {
    floor.events.cancel(std::exchange(floor.lots.clock(lot, timer).expiry, {}));
}

void start_within(Floor& floor, Lot& lot) {
    for (const TimerRow& timer : lot.step->open_timers) {
        if (!lot.origin->begins_within(timer)) continue;
        floor.lots.clock(lot, timer).deadline = floor.now + timer.limit;
        if (timer.on_expiry != OnExpiry::record) arm(floor, lot, timer);
        // The events of this round have been applied already.
        if (timer.limit == Time::zero())
            note_due(floor, {Event::Kind::expiry, 0, timer.slot, lot.place, floor.lots.id_of(lot)});
    }
}

void hold_off(Floor& floor, const Lot& lot, Time start) {
    for (const TimerRow& timer : lot.step->timers) {
        if (floor.lots.clock(lot, timer).expiry.time >= start) continue;
        disarm(floor, lot, timer);
        floor.lots.clock(lot, timer).expiry = floor.schedule(start, Event::Kind::expiry, lot.place, timer.slot);
    }
}

void skip(Floor& floor, const Lot& lot) {
    for (const TimerRow& timer : lot.step->timers) disarm(floor, lot, timer);
    for (const TimerRow& timer : lot.step->starts_timers) floor.lots.clock(lot, timer).deadline = kNever;
}

void rewind(Floor& floor, const Lot& lot, const StepRow* to) {
    for (const TimerRow& timer : lot.route().timers) {
        if (timer.from >= to) disarm(floor, lot, timer);
    }
}

void note_due(Floor& floor, Event expiry) { floor.due_timers.push_back(expiry); }

void expire(Floor& floor) {
    std::size_t kept = 0;
    for (const Event expiry : floor.due_timers) {
        Lot& lot = floor.lots[expiry.lot];
        const TimerRow& timer = lot.route().timers[expiry.index];
        EventTicket& ticket = floor.lots.clock(lot, timer).expiry;
        if (ticket.time != floor.now) continue;
        ticket = {};
        mark_expired(lot, timer);
        floor.due_timers[kept++] = expiry;
    }
    floor.due_timers.resize(kept);
}

const TimerRow& take_expired(Floor& floor, Lot& lot) {
    const TimerRow& expired = *std::exchange(lot.expired, nullptr);
    ++floor.lots.clock(lot, expired).returns;
    rewind(floor, lot, expired.on_expiry == OnExpiry::scrap ? lot.route().steps.data() : expired.from);
    return expired;
}

Time slack(const Floor& floor, const Lot& lot) {
    Time least = kNever;
    for (const TimerRow& timer : lot.step->open_timers) {
        const Time deadline = floor.lots.deadline(lot, timer);
        if (timer.from >= lot.step || deadline == kNever) continue;
        least = std::min(least, deadline - floor.now - (lot.step->remaining_work - timer.step->remaining_work));
    }
    return least;
}

}  // namespace lotflow::timers
