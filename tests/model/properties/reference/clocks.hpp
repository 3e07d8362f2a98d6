#pragma once
#include <cstdint>
#include <vector>

#include "tests/model/properties/cases/itinerary.hpp"

namespace lotflow::properties::reference {

/// The timers of one lot.
class Clocks {
public:
    explicit Clocks(const Itinerary& itinerary);

    /// Starts those that the lot is inside as it enters the fab.
    void enter(Time now);
    /// Starts those that run from the step, which has ended. The lot's own time was over at `own_end`.
    void start(std::uint32_t step, Time own_end, Time now);
    /// A tool has taken the lot for the step, and means to start it at `planned_start`.
    void hold_off(std::uint32_t step, Time planned_start);
    /// Stops those of the step, which starts now, and returns the violation.
    Time stop(std::uint32_t step, Time now);
    void expire(Time now);

    /// The expired timer that the lot must obey; null if there is none.
    [[nodiscard]] const Span* cause() const;
    void go_back(const Span& cause);

    [[nodiscard]] bool has_expired_at(std::uint32_t step) const;
    [[nodiscard]] Time next_expiry() const;
    /// What `timer_first` sees of a lot that waits for the step.
    [[nodiscard]] Time slack(std::uint32_t step, Time now) const;

private:
    struct Clock {
        const Span* span = nullptr;
        Time deadline = kNever;
        /// The deadline, unless a setup has put it off.
        Time expiry = kNever;
        bool running = false;
        /// It ran out, and the job has yet to bear the consequence.
        bool expired = false;
        int returns = 0;

        void start(Time from);
        [[nodiscard]] bool pending() const { return running && !expired && span->can_expire(returns); }
    };

    const Itinerary* itinerary_;
    std::vector<Clock> clocks_;
};

}  // namespace lotflow::properties::reference
