#include "tests/model/properties/reference/clocks.hpp"

#include <algorithm>

namespace lotflow::properties::reference {

void Clocks::Clock::start(Time from) {
    deadline = expiry = from + span->timer.limit;
    running = true;
}

Clocks::Clocks(const Itinerary& itinerary) : itinerary_(&itinerary) {
    for (const Span& span : itinerary.spans) clocks_.push_back({.span = &span});
}

void Clocks::enter(Time now) {
    for (Clock& clock : clocks_) {
        if (itinerary_->begins_within(*clock.span)) clock.start(now);
    }
}

void Clocks::start(std::uint32_t step, Time own_end, Time now) {
    for (Clock& clock : clocks_) {
        if (clock.span->from != step) continue;
        clock.start(clock.span->timer.starts == ClockStart::own_time ? own_end : now);
        clock.expired = clock.pending() && clock.deadline < now;
    }
}

void Clocks::hold_off(std::uint32_t step, Time planned_start) {
    for (Clock& clock : clocks_) {
        if (clock.span->timed_step == step) clock.expiry = std::max(clock.deadline, planned_start);
    }
}

Time Clocks::stop(std::uint32_t step, Time now) {
    Time violation{};
    for (Clock& clock : clocks_) {
        if (clock.span->timed_step != step) continue;
        violation += now - std::min(now, clock.deadline);
        clock.running = false;
    }
    return violation;
}

void Clocks::expire(Time now) {
    for (Clock& clock : clocks_) clock.expired |= clock.pending() && clock.expiry <= now;
}

const Span* Clocks::cause() const {
    const Span* cause = nullptr;
    for (const Clock& clock : clocks_) {
        if (!clock.expired) continue;
        if (clock.span->timer.on_expiry == OnExpiry::scrap) return clock.span;
        if (cause == nullptr || clock.span->from < cause->from) cause = clock.span;
    }
    return cause;
}

void Clocks::go_back(const Span& cause) {
    for (Clock& clock : clocks_) {
        if (clock.span == &cause) ++clock.returns;
        if (clock.span->from >= cause.from) clock.running = clock.expired = false;
    }
}

bool Clocks::has_expired_at(std::uint32_t step) const {
    return std::ranges::any_of(clocks_,
                               [&](const Clock& clock) { return clock.expired && clock.span->timed_step == step; });
}

Time Clocks::next_expiry() const {
    Time next = kNever;
    for (const Clock& clock : clocks_) {
        if (clock.pending()) next = std::min(next, clock.expiry);
    }
    return next;
}

// A timer that can no longer expire counts too, since a repeated step is still measured against it.
Time Clocks::slack(std::uint32_t step, Time now) const {
    const std::vector<Task>& tasks = itinerary_->tasks;
    Time least = kNever;
    for (const Clock& clock : clocks_) {
        if (clock.deadline == kNever || step <= clock.span->from || clock.span->timed_step < step) continue;
        const Time work_before = tasks[step].remaining - tasks[clock.span->timed_step].remaining;
        least = std::min(least, clock.deadline - now - work_before);
    }
    return least;
}

}  // namespace lotflow::properties::reference
