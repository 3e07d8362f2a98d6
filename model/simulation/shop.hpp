#pragma once
#include <cstdint>

#include "model/results/outcome.hpp"
#include "model/simulation/dispatch/dispatcher.hpp"
#include "model/simulation/mechanisms/releases.hpp"
#include "model/simulation/mechanisms/stops.hpp"
#include "model/simulation/mechanisms/streams.hpp"
#include "model/simulation/mechanisms/timers.hpp"
#include "model/simulation/mechanisms/watchdog.hpp"

namespace lotflow {

/// The whole state of a run. flow.hpp moves lots through it, and processing.hpp runs its tools.
struct Shop {
    explicit Shop(const FabTables& tables);

    /// Back to time 0, with no observers.
    void reset(std::span<const std::uint32_t> sequence, const Plan& plan, const Chance& chance);

    /// Something changed that may let the machine start.
    void wake(MachineId machine) { awake.insert_if(stations[machine].may_start(), index_of(machine)); }

    const FabTables& fab;
    /// Some lot does more on entering than to join the queue of its route's first step.
    bool has_special_entries = false;
    /// The fab has streams, or setups that stops may halt.
    bool has_special_exits = !fab.streams.empty() || (fab.has_stops && !fab.families.empty());
    Time now{};
    /// No job, stream, stop or end of the warm-up or run is due before this. They all keep calendars of their own.
    Time next_outside{};
    /// The lots in the fab.
    std::int64_t wip = 0;
    Outcome outcome;
    Observers observers;
    Events events;
    Stations stations = Stations(fab.machines.size());
    /// The machines that have reason to look at their queues.
    IndexSet awake{static_cast<std::uint32_t>(stations.size())};
    Releases releases{fab};
    Streams streams{fab};
    Timers timers{fab, events};
    ToolSetups setups{fab};
    Stops stops{fab, stations, awake, observers};
    Forecasts forecasts{fab};
    Dispatcher dispatcher{fab, stations, setups, forecasts};
    Watchdog watchdog{*this};
};

}  // namespace lotflow
