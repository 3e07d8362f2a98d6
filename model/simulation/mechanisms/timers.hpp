#pragma once
#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "lotflow/engine/calendar.hpp"
#include "lotflow/model/fab/tables.hpp"
#include "lotflow/model/simulation/lot.hpp"

namespace lotflow {

/// The clocks of all lots. A timer that only records needs no event: its deadline is read when the step starts.
class Timers {
public:
    Timers(const FabTables& fab, Lots& lots);

    void reset();

    /// Starts the clocks that run from the end of this step. The lot's own work ended at `own_end`.
    void start(LotId lot, const StepRow& step, Time now, Time own_end) {
        for (const TimerRow& timer : fab_.timers_by_start[step.starts_timers]) {
            const Time deadline = (timer.starts == ClockStart::own_time ? own_end : now) + timer.limit;
            deadlines_[clock_of(lot, timer)] = deadline;
            if (timer.on_expiry != OnExpiry::record) arm(lot, timer, now, deadline);
        }
    }

    /// A tool has taken the lot for this step, so its timers can no longer expire. Returns by how much it is late.
    Time stop(LotId lot, const StepRow& step, Time now) {
        Time late{};
        for (const TimerRow& timer : fab_.timers[step.timers]) {
            late += std::max(now - deadlines_[clock_of(lot, timer)], Time::zero());
            if (timer.on_expiry != OnExpiry::record) disarm(lot, timer);
        }
        return late;
    }

    [[nodiscard]] Time next_expiry() const { return expiries_.next_time(); }

    /// Marks the lots whose timers are due as expired, and returns them.
    std::span<const LotId> expire(Time now);

    /// Takes the lot's expired timer, and stops the clocks that the lot will start anew or never need.
    const TimerRow& take_expired(LotId lot);

private:
    struct Expiry {
        LotId lot;
        TimerId timer;
    };

    struct Alarm {
        EventTicket ticket;
        std::uint32_t returns = 0;
    };

    [[nodiscard]] std::size_t clock_of(LotId lot, const TimerRow& timer) const {
        return index_of(lot) * slots_ + timer.slot;
    }

    void arm(LotId lot, const TimerRow& timer, Time now, Time deadline);
    void disarm(LotId lot, const TimerRow& timer);
    void mark_expired(Lot& lot, TimerId timer) const;

    const FabTables& fab_;
    Lots& lots_;
    std::size_t slots_;
    std::vector<Time> deadlines_;
    std::vector<Alarm> alarms_;
    Calendar<Expiry> expiries_;
    std::vector<LotId> expired_;
};

}  // namespace lotflow
