#pragma once
#include <algorithm>

#include "model/simulation/floor/floor.hpp"

// The clocks of the lots. A timer that only records needs no event: its deadline is read when the step starts.
namespace lotflow::timers {

void arm(Floor& floor, Lot& lot, const TimerRow& timer);
void disarm(Floor& floor, const Lot& lot, const TimerRow& timer);

/// Starts the clocks that run from the end of the lot's step.
inline void start(Floor& floor, Lot& lot) {
    for (const TimerRow& timer : lot.step->starts_timers) {
        floor.lots.clock(lot, timer).deadline =
            (timer.starts == ClockStart::own_time ? lot.own_end : floor.now) + timer.limit;
        if (seldom(timer.on_expiry != OnExpiry::record)) arm(floor, lot, timer);
    }
}

/// The lot starts its step, whose timers can then no longer expire.
inline void stop(Floor& floor, const Lot& lot) {
    detail::RunTotals& totals = floor.outcome.totals;
    for (const TimerRow& timer : lot.step->timers) {
        const Time deadline = floor.lots.deadline(lot, timer);
        const Time excess = overrun(floor.now, deadline);
        totals.timer_violation += in_microseconds(excess);
        totals.timer_checks += static_cast<std::uint64_t>(deadline != kNever);
        totals.timer_misses += static_cast<std::uint64_t>(excess != Time::zero());
        if (seldom(timer.on_expiry != OnExpiry::record)) disarm(floor, lot, timer);
    }
}

/// For a lot that enters in mid-route: starts the clocks whose `from` lies behind it.
void start_within(Floor& floor, Lot& lot);
/// A tool has taken the lot, and is due to start it at `start`. The timers of its step cannot expire before then.
void hold_off(Floor& floor, const Lot& lot, Time start);
/// The lot skips its step: that step's timers are dropped, and its end starts none.
void skip(Floor& floor, const Lot& lot);
/// The lot goes back to a step, and will start the clocks from there on anew.
void rewind(Floor& floor, const Lot& lot, const StepRow* to);
/// The timer expires in this instant, unless its step starts first.
[[gnu::noinline]] void note_due(Floor& floor, Event expiry);
/// Keeps those of the `due_timers` whose steps have not started, and marks their lots as expired.
void expire(Floor& floor);
/// Takes the lot's expired timer, and stops the clocks that the lot will start anew or never need.
const TimerRow& take_expired(Floor& floor, Lot& lot);
/// The least time left on a running timer of a waiting lot, less the work before the timed step; kNever with none.
[[nodiscard]] Time slack(const Floor& floor, const Lot& lot);

}  // namespace lotflow::timers
