#pragma once
#include <algorithm>
#include <span>
#include <vector>

#include "model/results/outcome.hpp"
#include "model/simulation/event.hpp"
#include "model/simulation/seldom.hpp"

namespace lotflow {

/// Runs the clocks of all lots. A timer that only records needs no event: its deadline is read when the step starts.
class Timers {
public:
    Timers(const FabTables& fab, Events& events);

    void reset() { due_.clear(); }

    /// Starts the clocks that run from the end of the lot's step.
    void start(Lot& lot, Time now) {
        for (const TimerRow& timer : lot.step->starts_timers) {
            lot.clocks[timer.slot].deadline = (timer.starts == ClockStart::own_time ? lot.own_end : now) + timer.limit;
            if (seldom(timer.on_expiry != OnExpiry::record)) arm(lot, timer, now);
        }
    }

    /// For a lot that enters in mid-route: starts the clocks whose `from` lies behind it.
    void start_within(Lot& lot, Time now);

    /// The lot starts its step, whose timers can then no longer expire.
    void stop(Lot& lot, Time now, Outcome& outcome) {
        for (const TimerRow& timer : lot.step->timers) {
            const Time excess = now - std::min(now, lot.clocks[timer.slot].deadline);
            outcome.totals.timer_violation += in_microseconds(excess);
            outcome.totals.timer_checks += static_cast<std::uint64_t>(lot.clocks[timer.slot].deadline != kNever);
            outcome.totals.timer_misses += static_cast<std::uint64_t>(excess != Time::zero());
            if (seldom(timer.on_expiry != OnExpiry::record)) disarm(lot.clocks[timer.slot]);
        }
    }

    /// A tool has taken the lot, and is due to start it at `start`. The timers of its step cannot expire before then.
    void hold_off(Lot& lot, Time start);

    /// The lot skips its step: that step's timers are dropped, and its end starts none.
    void skip(Lot& lot);

    /// The lot goes back to a step, and will start the clocks from there on anew.
    void rewind(Lot& lot, const StepRow* to);

    /// The timer expires in this instant, unless its step starts first.
    void note_due(const Event& expiry) { due_.push_back(expiry); }
    [[nodiscard]] bool has_due() const { return !due_.empty(); }

    struct Expiry {
        Lot* lot = nullptr;
        const TimerRow* timer = nullptr;
    };

    /// Marks the lots whose timers are still due as expired, and returns those timers.
    std::span<const Expiry> expire(Time now);

    /// Takes the lot's expired timer, and stops the clocks that the lot will start anew or never need.
    const TimerRow& take_expired(Lot& lot);

private:
    void arm(Lot& lot, const TimerRow& timer, Time now);
    void disarm(Clock& clock);

    Events& events_;
    std::vector<Event> due_;
    std::vector<Expiry> expired_;
};

/// The least time left on a running timer of a waiting lot, less the work before the timed step; kNever with none.
[[nodiscard]] Time timer_slack(const Lot& lot, Time now);

/// How many timers that do more than record can run at once.
[[nodiscard]] std::size_t count_expiring_timers(const FabTables& fab);

}  // namespace lotflow
