#include "model/simulation/mechanisms/timers.hpp"

#include <tuple>
#include <utility>

namespace lotflow {
namespace {

/// Of several expired timers the harshest acts: scrapping, or else the longest way back.
void mark_expired(Lot& lot, const TimerRow& timer) {
    const auto mildness = [](const TimerRow& row) {
        return std::tuple{row.on_expiry != OnExpiry::scrap, row.from, row.slot};
    };
    if (lot.expired == nullptr || mildness(timer) < mildness(*lot.expired)) lot.expired = &timer;
}

}  // namespace

Time timer_slack(const Lot& lot, Time now) {
    Time least = kNever;
    for (const TimerRow& timer : lot.step->open_timers) {
        const Time deadline = lot.clocks[timer.slot].deadline;
        if (timer.from >= lot.step || deadline == kNever) continue;
        least = std::min(least, deadline - now - (lot.step->remaining_work - timer.step->remaining_work));
    }
    return least;
}

std::size_t count_expiring_timers(const FabTables& fab) {
    std::size_t count = 0;
    for (const RouteRow& route : fab.routes) {
        for (const TimerRow& timer : route.timers) count += timer.on_expiry == OnExpiry::record ? 0 : route.job_count;
    }
    return count;
}

Timers::Timers(const FabTables& fab, Events& events) : events_(events) {
    due_.reserve(count_expiring_timers(fab));
    expired_.reserve(due_.capacity());
}

void Timers::arm(Lot& lot, const TimerRow& timer, Time now) {
    Clock& clock = lot.clocks[timer.slot];
    if (timer.on_expiry == OnExpiry::recirculate && clock.returns >= timer.max_repeats) return;
    // A clock that started with the lot's own time can run out while the batch is still in the tool.
    if (clock.deadline < now) return mark_expired(lot, timer);
    clock.expiry = events_.schedule(clock.deadline, {&lot.place, timer.slot, Event::Kind::expiry});
}

void Timers::disarm(Clock& clock) { events_.cancel(std::exchange(clock.expiry, {})); }

void Timers::start_within(Lot& lot, Time now) {
    for (const TimerRow& timer : lot.step->open_timers) {
        if (!lot.origin.begins_within(timer)) continue;
        lot.clocks[timer.slot].deadline = now + timer.limit;
        if (timer.on_expiry != OnExpiry::record) arm(lot, timer, now);
        // The events of this round have been applied already.
        if (timer.limit == Time::zero()) note_due({&lot.place, timer.slot, Event::Kind::expiry});
    }
}

void Timers::hold_off(Lot& lot, Time start) {
    for (const TimerRow& timer : lot.step->timers) {
        Clock& clock = lot.clocks[timer.slot];
        if (clock.expiry.time >= start) continue;
        disarm(clock);
        clock.expiry = events_.schedule(start, {&lot.place, timer.slot, Event::Kind::expiry});
    }
}

void Timers::skip(Lot& lot) {
    for (const TimerRow& timer : lot.step->timers) disarm(lot.clocks[timer.slot]);
    for (const TimerRow& timer : lot.step->starts_timers) lot.clocks[timer.slot].deadline = kNever;
}

void Timers::rewind(Lot& lot, const StepRow* to) {
    for (const TimerRow& timer : lot.route().timers) {
        if (timer.from >= to) disarm(lot.clocks[timer.slot]);
    }
}

std::span<const Timers::Expiry> Timers::expire(Time now) {
    expired_.clear();
    for (const Event& expiry : due_) {
        Lot& lot = *expiry.place->lot;
        EventTicket& ticket = lot.clocks[expiry.index].expiry;
        if (ticket.time != now) continue;
        ticket = {};
        const TimerRow& timer = lot.route().timers[expiry.index];
        expired_.push_back({&lot, &timer});
        mark_expired(lot, timer);
    }
    due_.clear();
    return expired_;
}

const TimerRow& Timers::take_expired(Lot& lot) {
    const TimerRow& expired = *std::exchange(lot.expired, nullptr);
    ++lot.clocks[expired.slot].returns;
    rewind(lot, expired.on_expiry == OnExpiry::scrap ? lot.route().steps.data() : expired.from);
    return expired;
}

}  // namespace lotflow
