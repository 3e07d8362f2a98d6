#include "lotflow/model/simulation/mechanisms/timers.hpp"

#include <tuple>
#include <utility>

namespace lotflow {

Timers::Timers(const FabTables& fab, Lots& lots)
    : fab_(fab), lots_(lots), slots_(fab.timer_slots), deadlines_(lots.size() * slots_, kNever) {
    if (!fab.has_expiring_timers) return;
    alarms_.resize(deadlines_.size());
    expiries_.reserve(deadlines_.size());
    expired_.reserve(lots.size());
}

void Timers::reset() {
    std::fill(alarms_.begin(), alarms_.end(), Alarm{});
    expiries_.clear();
}

void Timers::arm(LotId lot, const TimerRow& timer, Time now, Time deadline) {
    Alarm& alarm = alarms_[clock_of(lot, timer)];
    if (timer.on_expiry == OnExpiry::recirculate && alarm.returns >= timer.max_repeats) return;
    const TimerId id = fab_.routes[lots_[lot].route].timers[timer.slot];
    // A clock that started with the lot's own time can run out while the batch is still in the tool.
    if (deadline < now) return mark_expired(lots_[lot], id);
    alarm.ticket = expiries_.schedule(deadline, {lot, id});
}

void Timers::disarm(LotId lot, const TimerRow& timer) {
    expiries_.cancel(std::exchange(alarms_[clock_of(lot, timer)].ticket, {}));
}

std::span<const LotId> Timers::expire(Time now) {
    expired_.clear();
    while (expiries_.next_time() == now) {
        const Expiry expiry = expiries_.pop();
        Lot& lot = lots_[expiry.lot];
        if (lot.expired == kNo<TimerId>) expired_.push_back(expiry.lot);
        mark_expired(lot, expiry.timer);
    }
    return expired_;
}

/// Of several expired timers the harshest acts: scrapping, or else the longest way back.
void Timers::mark_expired(Lot& lot, TimerId timer) const {
    const auto mildness = [&](TimerId id) {
        return std::tuple{fab_.timers[id].on_expiry != OnExpiry::scrap, fab_.timers[id].from, id};
    };
    if (lot.expired == kNo<TimerId> || mildness(timer) < mildness(lot.expired)) lot.expired = timer;
}

const TimerRow& Timers::take_expired(LotId lot) {
    const TimerRow& expired = fab_.timers[std::exchange(lots_[lot].expired, kNo<TimerId>)];
    ++alarms_[clock_of(lot, expired)].returns;
    for (const TimerRow& timer : fab_.timers[fab_.routes[lots_[lot].route].timers]) {
        if (expired.on_expiry == OnExpiry::scrap || timer.from >= expired.from) disarm(lot, timer);
    }
    return expired;
}

}  // namespace lotflow
