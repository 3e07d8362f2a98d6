#include "model/simulation/shop.hpp"

#include <algorithm>

namespace lotflow {

Shop::Shop(const FabTables& tables) : fab(tables) {
    events.reserve(fab.tool_count + stations.size() + count_expiring_timers(fab));
    const auto may_skip_first = [](const RouteRow& route) { return route.steps.front().sample < 1; };
    has_special_entries =
        fab.scenario.wip_cap || !releases.under_way().empty() || std::ranges::any_of(fab.routes, may_skip_first);
    for (const MachineId id : stations.ids()) {
        stations[id].machine = fab.machines[id];
        stations[id].id = id;
        stations[id].free_tools =
            FreeTools(fab.machines[id].tools.size(), fab.machines[id].written->tool_order == ToolOrder::longest_idle);
    }
}

void Shop::reset(std::span<const std::uint32_t> sequence, const Plan& plan, const Chance& chance) {
    now = next_outside = Time::zero();
    wip = 0;
    outcome = {};
    outcome.unit = fab.scenario.time_unit;
    observers.clear();
    events.clear();
    awake.clear();
    for (Station& station : stations) {
        station.free_tools.fill();
        station.hold_end = {};
    }
    releases.reset(sequence, chance);
    streams.reset(chance);
    timers.reset();
    setups.reset();
    stops.reset(chance);
    forecasts.reset();
    dispatcher.reset(releases.lots(), sequence, plan);
    for (const Lot* lot : releases.under_way()) {
        for (const StepRow* done = lot->route().steps.data(); done != lot->step; ++done)
            dispatcher.holding().settle(*done);
    }
}

}  // namespace lotflow
