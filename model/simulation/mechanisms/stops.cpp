#include "model/simulation/mechanisms/stops.hpp"

#include <algorithm>
#include <limits>

#include "model/fab/load/capacity.hpp"

namespace lotflow::stops {
namespace {

using Kind = StopEvent::Kind;

constexpr std::int64_t kNoCount = std::numeric_limits<std::int64_t>::max();

/// Tool k of N has its first stop at k / N of the whole, so that a machine's tools do not all stop at once.
std::int64_t first_stop(const Maintenance& plan, std::int64_t whole, std::uint32_t tool, int count) {
    if (!plan.staggered) return whole;
    return static_cast<std::int64_t>(static_cast<__int128_t>(whole) * (tool + 1) / count);
}

const Machine& machine_of(const Floor& floor, const Tool& tool) { return *floor.fab->machines[tool.machine].written; }

void begin_tool(Floor& floor, ToolId id, const Chance& chance) {
    Tool& tool = floor.tools[id];
    const Machine& machine = machine_of(floor, tool);
    // Named by machine and number, so that a tool added elsewhere changes no other tool's stops.
    const auto stream = [&](Purpose purpose) {
        return chance.stream(purpose).branch(index_of(tool.machine)).branch(tool.number);
    };
    tool.random = stream(Purpose::breakdowns);
    if (const auto& failures = machine.breakdowns) {
        floor.stop_events.schedule(failures->first.value_or(failures->between).draw(tool.random),
                                   {index_of(id), 0, Kind::failure});
    }
    tool.next_count = kNoCount;
    tool.services.resize(machine.maintenance.size());
    for (std::uint32_t number = 0; number < tool.services.size(); ++number) {
        const Maintenance& plan = machine.maintenance[number];
        Tool::Service& service = tool.services[number] = {stream(Purpose::maintenance).branch(number), kNoCount};
        if (plan.every) {
            const Time first{first_stop(plan, plan.first.value_or(*plan.every).count(), tool.number, machine.count)};
            floor.stop_events.schedule(first, {index_of(id), number, Kind::maintenance_due});
        } else if (plan.every_wafers) {
            service.due_at_wafers =
                first_stop(plan, plan.first_wafers.value_or(*plan.every_wafers), tool.number, machine.count);
            tool.next_count = std::min(tool.next_count, service.due_at_wafers);
        }
    }
}

void begin_shifts(Floor& floor, MachineId machine, const Shifts& shifts) {
    const Time place = place_in_pattern(floor.fab->scenario, shifts, Time::zero());
    const auto next = std::ranges::lower_bound(shifts.work, place, {}, &Shifts::Window::from);
    // The run may begin within a window. If the next one opens at once, the break before it has no length.
    const Time rest = next == shifts.work.begin() ? Time::zero() : std::max(std::prev(next)->to - place, Time::zero());
    const auto window = static_cast<std::uint32_t>(next == shifts.work.end() ? 0 : next - shifts.work.begin());
    floor.stop_events.schedule(rest, {index_of(machine), window, Kind::shift_end});
}

/// A maintenance that falls due while it is still waiting is done once.
void mark_due(Tool& tool, std::size_t service) {
    if (!std::exchange(tool.services[service].is_due, true)) ++tool.due_services;
}

void note_wafer_counts(Tool& tool, const Machine& machine) {
    tool.next_count = kNoCount;
    for (std::size_t number = 0; number < tool.services.size(); ++number) {
        std::int64_t& due_at = tool.services[number].due_at_wafers;
        if (tool.wafers >= due_at) {
            const std::int64_t every = machine.maintenance[number].every_wafers.value_or(1);
            due_at += ((tool.wafers - due_at) / every + 1) * every;
            mark_due(tool, number);
        }
        tool.next_count = std::min(tool.next_count, due_at);
    }
}

/// A breakdown and a break between shifts may overlap, and then the work loses that time once.
void pause(Tool& tool, Time now, Time end) {
    tool.pauses += std::max(end - std::max(now, tool.paused_until), Time::zero());
    tool.paused_until = std::max(tool.paused_until, end);
}

void begin_outage(Floor& floor, ToolId id, StopKind kind, Time end) {
    Tool& tool = floor.tools[id];
    tool.is_out = true;
    tool.outage = kind;
    floor.stations[tool.machine].free_tools.erase(tool.number);
    floor.stop_events.schedule(end, {index_of(id), 0, Kind::outage_end});
    floor.tell<&Observer::stopped>(tool.machine, tool.number, kind, end);
}

[[gnu::noinline]] void begin_repair(Floor& floor, ToolId id) {
    Tool& tool = floor.tools[id];
    tool.has_failed = false;
    const std::optional<Breakdowns>& failures = machine_of(floor, tool).breakdowns;
    if (!failures) return;
    const Time end = floor.now + failures->repair.draw(tool.random);
    pause(tool, floor.now, end);
    begin_outage(floor, id, StopKind::breakdown, end);
    floor.stop_events.schedule(end + failures->between.draw(tool.random), {index_of(id), 0, Kind::failure});
}

[[gnu::noinline]] void begin_maintenance(Floor& floor, ToolId id) {
    Tool& tool = floor.tools[id];
    std::size_t number = 0;
    while (!tool.services[number].is_due) ++number;
    tool.services[number].is_due = false;
    --tool.due_services;
    const Time length = machine_of(floor, tool).maintenance[number].duration.draw(tool.services[number].random);
    begin_outage(floor, id, StopKind::maintenance, floor.now + length);
}

/// Begins a stop that waits, or else frees the tool if nothing holds it.
void go_on(Floor& floor, ToolId id) {
    const Tool& tool = floor.tools[id];
    if (tool.is_out) return;
    if (tool.has_failed) return begin_repair(floor, id);
    if (tool.is_busy) return;
    if (tool.due_services != 0) return begin_maintenance(floor, id);
    if (tool.is_off_shift) return;
    floor.stations[tool.machine].free_tools.insert(tool.number);
    floor.wake(tool.machine);
}

void start_shift(Floor& floor, MachineId machine, const Shifts& shifts, std::uint32_t window) {
    for (const ToolId id : floor.fab->machines[machine].tools) {
        if (!std::exchange(floor.tools[id].is_off_shift, false)) continue;
        floor.tell<&Observer::resumed>(machine, floor.tools[id].number, StopKind::off_shift);
        go_on(floor, id);
    }
    const auto next_window = static_cast<std::uint32_t>((window + 1) % shifts.work.size());
    floor.stop_events.schedule(floor.now + shifts.work[window].to - shifts.work[window].from,
                               {index_of(machine), next_window, Kind::shift_end});
}

void end_shift(Floor& floor, MachineId machine, const Shifts& shifts, std::uint32_t next_window) {
    const Time place = place_in_pattern(floor.fab->scenario, shifts, floor.now);
    const Time end = floor.now + (shifts.work[next_window].from - place + shifts.period) % shifts.period;
    if (end == floor.now) return start_shift(floor, machine, shifts, next_window);
    for (const ToolId id : floor.fab->machines[machine].tools) {
        Tool& tool = floor.tools[id];
        tool.is_off_shift = true;
        floor.stations[machine].free_tools.erase(tool.number);
        if (shifts.pause) pause(tool, floor.now, end);
        floor.tell<&Observer::stopped>(machine, tool.number, StopKind::off_shift, end);
    }
    floor.stop_events.schedule(end, {index_of(machine), next_window, Kind::shift_start});
}

}  // namespace

void begin(Floor& floor, const Chance& chance) {
    floor.stop_events.clear();
    for (const ToolId id : floor.tools.ids()) begin_tool(floor, id, chance);
    for (const Station& station : floor.stations) {
        if (const auto& shifts = station.machine.written->shifts) begin_shifts(floor, station.id, *shifts);
    }
}

MachineId apply_next(Floor& floor) {
    const StopEvent event = floor.stop_events.pop();
    if (event.kind == Kind::shift_end || event.kind == Kind::shift_start) {
        const auto machine = id_at<MachineId>(event.subject);
        if (const auto& shifts = floor.fab->machines[machine].written->shifts) {
            (event.kind == Kind::shift_end ? end_shift : start_shift)(floor, machine, *shifts, event.number);
        }
        return machine;
    }
    const auto id = id_at<ToolId>(event.subject);
    Tool& tool = floor.tools[id];
    if (event.kind == Kind::failure) {
        tool.has_failed = true;
    } else if (event.kind == Kind::maintenance_due) {
        const Time every = machine_of(floor, tool).maintenance[event.number].every.value_or(kMaxTime);
        floor.stop_events.schedule(floor.now + every, event);
        mark_due(tool, event.number);
    } else {
        tool.is_out = false;
        floor.tell<&Observer::resumed>(tool.machine, tool.number, tool.outage);
    }
    go_on(floor, id);
    return tool.machine;
}

void release(Floor& floor, ToolId id) {
    Tool& tool = floor.tools[id];
    tool.is_busy = false;
    if (seldom(tool.wafers >= tool.next_count)) note_wafer_counts(tool, machine_of(floor, tool));
    go_on(floor, id);
}

bool hold_up(const Floor& floor, MachineId machine) {
    if (!floor.fab->machines[machine].has_stops) return false;
    for (const ToolId id : floor.fab->machines[machine].tools) {
        if (floor.tools[id].is_out || floor.tools[id].is_off_shift) return true;
    }
    return false;
}

}  // namespace lotflow::stops
