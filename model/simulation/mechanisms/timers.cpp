#include "lotflow/model/simulation/mechanisms/timers.hpp"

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

void Timers::commit(Lot& lot) {
    for (const TimerRow& timer : lot.step->timers) disarm(lot.clocks[timer.slot]);
}

void Timers::skip(Lot& lot) {
    commit(lot);
    for (const TimerRow& timer : lot.step->starts_timers) lot.clocks[timer.slot].deadline = kNever;
}

void Timers::rewind(Lot& lot, const StepRow* to) {
    for (const TimerRow& timer : lot.route().timers) {
        if (timer.from >= to) disarm(lot.clocks[timer.slot]);
    }
}

std::span<Lot* const> Timers::expire() {
    expired_.clear();
    for (const Event& expiry : due_) {
        Lot& lot = *expiry.place->lot;
        if (std::exchange(lot.clocks[expiry.index].expiry, {}) == EventTicket{}) continue;
        if (lot.expired == nullptr) expired_.push_back(&lot);
        mark_expired(lot, lot.route().timers[expiry.index]);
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
