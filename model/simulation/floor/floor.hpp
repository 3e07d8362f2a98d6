#pragma once
#include <vector>

#include "model/results/outcome.hpp"
#include "model/simulation/floor/event.hpp"
#include "model/simulation/floor/station.hpp"
#include "model/simulation/floor/tool.hpp"
#include "model/simulation/observers/observers.hpp"

namespace lotflow {

/// The part of a run's state that all mechanisms share: the clock, the lots, the machines and what is pending.
struct Floor {
    explicit Floor(const FabTables& tables);

    /// Back to time 0, with empty queues and all tools free and new. The lots and the observers stay as they are.
    void clear();

    /// Something changed that may let the machine start.
    void wake(MachineId machine) { awake.insert_if(stations[machine].may_start(), index_of(machine)); }
    [[nodiscard]] Lane lane(LaneId id) { return {lots.places(), id}; }

    EventTicket schedule(Time time, Event::Kind kind, PlaceId place, std::uint32_t index = 0, std::uint32_t tool = 0) {
        return events.schedule(time, {kind, tool & Event::kToolMask, index, place, lots[place].lot});
    }

    template <auto Notice, class... Arguments>
    void tell(const Arguments&... arguments) {
        if (seldom(observers.any)) observers.tell<Notice>({lots, now}, arguments...);
    }

    const FabTables* fab;
    Time now{};
    Lots lots{*fab};
    Stations stations;
    /// The machines that have reason to look at their queues.
    IndexSet awake{static_cast<std::uint32_t>(fab->machines.size())};
    Outcome outcome;
    Calendar<Event> events;
    /// The expiries of this instant, which wait until it is known whether their steps start.
    std::vector<Event> due_timers;
    /// Empty in a fab without setups and stops.
    Table<ToolId, Tool> tools;
    Calendar<StopEvent> stop_events;
    Observers observers;
};

}  // namespace lotflow
