#include "model/simulation/floor/floor.hpp"

#include <algorithm>
#include <utility>

namespace lotflow {

Floor::Floor(const FabTables& tables) : fab(&tables) {
    std::size_t expiring_timers = 0;
    Table<MachineId, std::size_t> visits(fab->machines.size());
    for (const RouteRow& route : fab->routes) {
        for (const TimerRow& timer : route.timers)
            expiring_timers += timer.on_expiry == OnExpiry::record ? 0 : route.job_count;
        for (const StepRow& step : route.steps)
            step.each_work([&](const Work& work) { visits[work.machine] += route.job_count; });
    }
    events.reserve(fab->tool_count + fab->machines.size() + expiring_timers);
    due_timers.reserve(expiring_timers);
    const bool needs_tools = fab->has_stops || std::ranges::any_of(fab->machines, &MachineRow::has_setups);
    stations.reserve(fab->machines.size());
    for (const MachineId id : fab->machines.ids()) {
        const MachineRow& machine = fab->machines[id];
        stations.push_back(
            {.machine = machine,
             .id = id,
             .free_tools = {machine.tools.size(), machine.written->tool_order == ToolOrder::longest_idle},
             .queue = RankedQueue(machine.lanes),
             .line = {machine.keeps_line ? visits[id] : 0, machine.lanes.first}});
        if (!machine.keeps_line && machine.leading_score.suits_tree) stations[id].trees.resize(machine.lanes.size());
        if (!needs_tools) continue;
        for (const ToolId tool : machine.tools) tools.push_back({id, machine.tools.offset_of(tool)});
    }
    if (fab->looks_ahead) observers.forecasts.emplace(*fab);
}

void Floor::clear() {
    now = Time::zero();
    outcome = {};
    outcome.unit = fab->scenario.time_unit;
    events.clear();
    due_timers.clear();
    awake.clear();
    for (const LaneId id : fab->lanes.ids()) lane(id).clear();
    for (Station& station : stations) {
        station.free_tools.fill();
        station.waiting = 0;
        station.queue.clear();
        station.line.clear();
        station.hold_end = {};
        if (!std::exchange(station.has_planted, false)) continue;
        for (UrgencyTree& tree : station.trees) tree.clear();
    }
    for (Tool& tool : tools)
        tool = {.machine = tool.machine, .number = tool.number, .services = std::move(tool.services)};
}

}  // namespace lotflow
