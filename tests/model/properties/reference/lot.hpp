#pragma once
#include <algorithm>
#include <cstdint>
#include <set>
#include <vector>

#include "tests/model/properties/cases/itinerary.hpp"

namespace lotflow::properties {

struct Clock {
    const Span* span = nullptr;
    Time deadline = kNever;
    bool running = false;
    /// It ran out, and the job has yet to bear the consequence.
    bool expired = false;
    int returns = 0;

    [[nodiscard]] bool pending() const { return running && !expired && span->can_expire(returns); }
};

/// All that the reference simulator knows of a job.
struct Lot {
    enum class State : std::uint8_t { unreleased, waiting, working, gone };

    std::uint32_t index = 0;
    const Job* job = nullptr;
    const Itinerary* itinerary = nullptr;
    /// In the sequence.
    std::size_t place = 0;
    State state = State::unreleased;
    std::uint32_t step = 0;
    Time arrival{};
    /// Of the latest operation.
    Time start{};
    Time end{};
    std::uint32_t tool = 0;
    std::set<std::uint32_t> machines_seen{};
    std::vector<Clock> clocks{};

    [[nodiscard]] const Task& task() const { return itinerary->tasks[step]; }
    [[nodiscard]] bool waits_at(std::uint32_t machine) const {
        return state == State::waiting && task().machine == machine;
    }

    /// A timer that can no longer expire counts too, since a repeated step is still measured against it.
    [[nodiscard]] Time timer_slack(Time now) const {
        Time least = kNever;
        for (const Clock& clock : clocks) {
            const Time work_before = task().remaining - itinerary->tasks[clock.span->timed_step].remaining;
            if (clock.deadline != kNever && clock.span->from < step && step <= clock.span->timed_step)
                least = std::min(least, clock.deadline - now - work_before);
        }
        return least;
    }

    /// The steps on the machine that the job has yet to start.
    [[nodiscard]] std::vector<const Task*> tasks_ahead(std::uint32_t machine) const {
        std::vector<const Task*> ahead;
        if (state == State::gone) return ahead;
        for (std::size_t next = step + (state == State::working ? 1 : 0); next < itinerary->tasks.size(); ++next) {
            if (itinerary->tasks[next].machine == machine) ahead.push_back(&itinerary->tasks[next]);
        }
        return ahead;
    }
};

}  // namespace lotflow::properties
