#pragma once
#include <cstdint>

#include <boost/intrusive/set_hook.hpp>

#include "engine/calendar.hpp"
#include "model/fab/tables.hpp"
#include "model/plan/plan.hpp"
#include "model/simulation/queues/queue_order.hpp"
#include "model/simulation/seldom.hpp"

namespace lotflow {

struct Lot;

using TreeHook = boost::intrusive::set_base_hook<boost::intrusive::link_mode<boost::intrusive::normal_link>,
                                                 boost::intrusive::optimize_size<true>>;

/// A lot's place in a queue, and then in its batch. Queues link places to each other, so they never allocate.
struct Place : TreeHook {
    Place* next = nullptr;
    QueueOrder order = kLastInQueue;
    /// Null while the place is in a lane's tree, not in its list.
    Place* previous = nullptr;
    Lot* lot = nullptr;
    const Work* work = nullptr;
    /// Where the place is in its lane's UrgencyTree, while that is in use.
    std::uint32_t tree_node = 0;
    /// The lot reaches this machine later than the nearest of its step's alternatives.
    bool has_detour = false;
};

/// How much longer a lot travels to one alternative than to the nearest.
struct Detour {
    Time length{};
    /// Set until the lot is there.
    EventTicket arrival{};
};

/// The state of one timer for one lot.
struct Clock {
    Time deadline = kNever;
    /// Set while the timer can still expire.
    EventTicket expiry{};
    std::uint32_t returns = 0;
};

inline constexpr std::uint32_t kAnyTool = kNo<std::uint32_t>;

/// A job on its way through the fab. Its fields are grouped so that each stage of a run touches few cache lines.
struct alignas(64) Lot {
    Place place;
    /// The step that it waits for, is in, or will come to next.
    const StepRow* step = nullptr;
    /// The first step that it has neither started nor skipped; the route's end once it has left.
    const StepRow* furthest = nullptr;
    /// `step` while it stands in a queue, else null.
    const StepRow* waiting_for = nullptr;
    /// A timer that has run out, and that acts as soon as the lot is out of its tool or has arrived.
    const TimerRow* expired = nullptr;
    /// When it joined the first of its queues.
    Time arrival{};
    /// Its place in the sequence.
    std::uint32_t rank = 0;
    std::uint32_t stream = kNo<std::uint32_t>;

    /// One for each timer of the route.
    Clock* clocks = nullptr;
    /// When its own processing ends, which may be before its batch does.
    Time own_end{};
    Time ready{};
    Time due = kNever;
    double weight = 1;
    OriginRow origin;

    /// Of a batch's lead: its tool's total of interruptions when the batch's next event was scheduled.
    Time pauses_seen{};
    RandomStream random;
    int priority = 0;
    /// Within its machine, the tool that it must use for its step.
    std::uint32_t tool = kAnyTool;
    /// Its place among the jobs of a trace, and among the lots in memory, which streams use again.
    std::uint32_t number = 0;
    std::uint32_t slot = 0;
    /// Its places in the queues of a step's further alternatives.
    Place* other_places = nullptr;
    /// One for each alternative. Only those of places that have a detour mean anything.
    Detour* detours = nullptr;
    std::uint32_t* remembered_tools = nullptr;
    /// The plan's, for each step of the route; null if it has none.
    const OperationChoice* choices = nullptr;

    [[nodiscard]] const RouteRow& route() const { return *origin.route; }
    [[nodiscard]] Place& place_for(const Work& work) {
        return work.option == 0 ? place : other_places[work.option - 1];
    }
    [[nodiscard]] OperationChoice choice_at(const StepRow* at) const {
        return choices == nullptr ? OperationChoice{} : choices[route().place_of(at)];
    }
    /// False if the plan sends the lot to another of the step's alternatives.
    [[nodiscard]] bool queues_for(const Work& work) const {
        const std::uint16_t chosen = choice_at(work.step).alternative;
        return chosen == OperationChoice::kAnyAlternative || chosen == work.option;
    }
    [[nodiscard]] bool may_use(std::uint32_t free_tool) const { return tool == kAnyTool || tool == free_tool; }
};

/// More lots than this outgrow the processor's nearer caches.
inline constexpr std::size_t kCachedLots = 2000;

/// A hint that reads nothing. It may be given null, and is lost on a place that is not its lot's first.
inline void prefetch_lot_of(const Place* place) {
    for (std::size_t offset = 0; place != nullptr && offset < sizeof(Lot); offset += alignof(Lot)) {
        __builtin_prefetch(reinterpret_cast<const char*>(place) + offset);
    }
}

/// When the lot joins this queue.
[[nodiscard]] inline Time arrival_at(const Place& place) {
    const Lot& lot = *place.lot;
    return seldom(place.has_detour) ? lot.arrival + lot.detours[place.work->option].length : lot.arrival;
}

/// Of a place of a waiting lot: whether the lot has yet to reach this queue.
[[nodiscard]] inline bool is_on_detour(const Place& place) {
    return seldom(place.has_detour) && place.lot->detours[place.work->option].arrival != EventTicket{};
}

[[nodiscard]] inline WaitingJob waiting_job(const Place& place) {
    const Lot& lot = *place.lot;
    return {arrival_at(place), lot.due,      place.work->time, lot.step->remaining_work,
            lot.weight,        lot.priority, lot.rank,         &place};
}

}  // namespace lotflow
