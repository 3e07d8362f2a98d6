#include "model/simulation/mechanisms/stops.hpp"

#include <algorithm>
#include <limits>

#include "model/fab/load/capacity.hpp"

namespace lotflow {
namespace {

constexpr std::int64_t kNoCount = std::numeric_limits<std::int64_t>::max();

/// Tool k of N has its first stop at k / N of the whole, so that a machine's tools do not all stop at once.
std::int64_t first_stop(const Maintenance& plan, std::int64_t whole, std::uint32_t tool, int count) {
    if (!plan.staggered) return whole;
    return static_cast<std::int64_t>(static_cast<__int128_t>(whole) * (tool + 1) / count);
}

}  // namespace

Stops::Stops(const FabTables& fab, Stations& stations, IndexSet& awake, const Observers& observers)
    : fab_(fab), stations_(stations), awake_(awake), observers_(observers), tools_(fab.has_stops ? fab.tool_count : 0) {
    if (!fab.has_stops) return;
    for (const MachineId machine : fab.machines.ids()) {
        const MachineRow& row = fab.machines[machine];
        for (const ToolId id : row.tools) {
            tools_[id].machine = machine;
            tools_[id].number = row.tools.offset_of(id);
            tools_[id].services.resize(row.written->maintenance.size());
        }
    }
}

void Stops::reset(const Chance& chance) {
    if (!fab_.has_stops) return;
    events_.clear();
    for (const ToolId id : tools_.ids()) reset_tool(id, chance);
    for (const MachineId machine : fab_.machines.ids()) {
        const std::optional<Shifts>& shifts = fab_.machines[machine].written->shifts;
        if (!shifts) continue;
        const Time place = place_in_pattern(fab_.scenario, *shifts, Time::zero());
        const auto next = std::ranges::lower_bound(shifts->work, place, {}, &Shifts::Window::from);
        // The run may begin within a window. If the next one opens at once, the break before it has no length.
        const Time rest =
            next == shifts->work.begin() ? Time::zero() : std::max(std::prev(next)->to - place, Time::zero());
        const auto window = static_cast<std::uint32_t>(next == shifts->work.end() ? 0 : next - shifts->work.begin());
        events_.schedule(rest, {index_of(machine), window, Kind::shift_end});
    }
}

void Stops::reset_tool(ToolId id, const Chance& chance) {
    Tool& tool = tools_[id];
    const Machine& machine = machine_of(id);
    // Named by machine and number, so that a tool added elsewhere changes no other tool's stops.
    const auto stream = [&](Purpose purpose) {
        return chance.stream(purpose).branch(index_of(tool.machine)).branch(tool.number);
    };
    tool = {.machine = tool.machine,
            .number = tool.number,
            .random = stream(Purpose::breakdowns),
            .services = std::move(tool.services)};
    if (const auto& failures = machine.breakdowns) {
        events_.schedule(failures->first.value_or(failures->between).draw(tool.random),
                         {index_of(id), 0, Kind::failure});
    }
    tool.next_count = kNoCount;
    for (std::uint32_t number = 0; number < tool.services.size(); ++number) {
        const Maintenance& plan = machine.maintenance[number];
        Service& service = tool.services[number] = {stream(Purpose::maintenance).branch(number), kNoCount};
        if (plan.every) {
            const Time first{first_stop(plan, plan.first.value_or(*plan.every).count(), tool.number, machine.count)};
            events_.schedule(first, {index_of(id), number, Kind::maintenance_due});
        } else if (plan.every_wafers) {
            service.due_at_wafers =
                first_stop(plan, plan.first_wafers.value_or(*plan.every_wafers), tool.number, machine.count);
            tool.next_count = std::min(tool.next_count, service.due_at_wafers);
        }
    }
}

void Stops::apply_due(Time now, Watchdog& watchdog) {
    while (events_.next_time() == now) {
        const StopEvent event = events_.pop();
        apply(event, now);
        const bool is_shift = event.kind == Kind::shift_end || event.kind == Kind::shift_start;
        watchdog.note_stop(is_shift ? id_at<MachineId>(event.subject) : tools_[id_at<ToolId>(event.subject)].machine);
    }
}

void Stops::apply(const StopEvent& event, Time now) {
    const auto id = id_at<ToolId>(event.subject);
    switch (event.kind) {
        case Kind::failure: tools_[id].has_failed = true; return go_on(id, now);
        case Kind::maintenance_due:
            events_.schedule(now + machine_of(id).maintenance[event.number].every.value_or(kMaxTime), event);
            mark_due(id, event.number);
            return go_on(id, now);
        case Kind::outage_end: return end_outage(id, now);
        case Kind::shift_end:
        case Kind::shift_start: break;
    }
    const auto machine = id_at<MachineId>(event.subject);
    if (const std::optional<Shifts>& shifts = fab_.machines[machine].written->shifts) {
        if (event.kind == Kind::shift_end) return end_shift(machine, *shifts, event.number, now);
        start_shift(machine, *shifts, event.number, now);
    }
}

void Stops::note_wafer_counts(ToolId id) {
    Tool& tool = tools_[id];
    tool.next_count = kNoCount;
    for (std::size_t number = 0; number < tool.services.size(); ++number) {
        std::int64_t& due_at = tool.services[number].due_at_wafers;
        if (tool.wafers >= due_at) {
            const std::int64_t every = machine_of(id).maintenance[number].every_wafers.value_or(1);
            due_at += ((tool.wafers - due_at) / every + 1) * every;
            mark_due(id, number);
        }
        tool.next_count = std::min(tool.next_count, due_at);
    }
}

/// A maintenance that falls due while it is still waiting is done once.
void Stops::mark_due(ToolId id, std::size_t service) {
    if (!std::exchange(tools_[id].services[service].is_due, true)) ++tools_[id].due_services;
}

void Stops::begin_repair(ToolId id, Time now) {
    Tool& tool = tools_[id];
    tool.has_failed = false;
    const std::optional<Breakdowns>& failures = machine_of(id).breakdowns;
    if (!failures) return;
    const Time end = now + failures->repair.draw(tool.random);
    pause(id, now, end);
    begin_outage(id, StopKind::breakdown, now, end);
    events_.schedule(end + failures->between.draw(tool.random), {index_of(id), 0, Kind::failure});
}

void Stops::begin_maintenance(ToolId id, Time now) {
    Tool& tool = tools_[id];
    std::size_t number = 0;
    while (!tool.services[number].is_due) ++number;
    Service& service = tool.services[number];
    service.is_due = false;
    --tool.due_services;
    begin_outage(id, StopKind::maintenance, now,
                 now + machine_of(id).maintenance[number].duration.draw(service.random));
}

void Stops::begin_outage(ToolId id, StopKind kind, Time now, Time end) {
    Tool& tool = tools_[id];
    tool.is_out = true;
    tool.outage = kind;
    stations_[tool.machine].free_tools.erase(tool.number);
    events_.schedule(end, {index_of(id), 0, Kind::outage_end});
    observers_.tell<&Observer::stopped>(tool.machine, tool.number, kind, now, end);
}

void Stops::end_outage(ToolId id, Time now) {
    Tool& tool = tools_[id];
    tool.is_out = false;
    observers_.tell<&Observer::resumed>(tool.machine, tool.number, tool.outage, now);
    go_on(id, now);
}

void Stops::end_shift(MachineId machine, const Shifts& shifts, std::uint32_t next_window, Time now) {
    const Time place = place_in_pattern(fab_.scenario, shifts, now);
    const Time gap = (shifts.work[next_window].from - place + shifts.period) % shifts.period;
    if (gap == Time::zero()) return start_shift(machine, shifts, next_window, now);
    for (const ToolId id : fab_.machines[machine].tools) {
        Tool& tool = tools_[id];
        tool.is_off_shift = true;
        stations_[machine].free_tools.erase(tool.number);
        if (shifts.pause) pause(id, now, now + gap);
        observers_.tell<&Observer::stopped>(machine, tool.number, StopKind::off_shift, now, now + gap);
    }
    events_.schedule(now + gap, {index_of(machine), next_window, Kind::shift_start});
}

void Stops::start_shift(MachineId machine, const Shifts& shifts, std::uint32_t window, Time now) {
    for (const ToolId id : fab_.machines[machine].tools) {
        if (!std::exchange(tools_[id].is_off_shift, false)) continue;
        observers_.tell<&Observer::resumed>(machine, tools_[id].number, StopKind::off_shift, now);
        go_on(id, now);
    }
    const auto next_window = static_cast<std::uint32_t>((window + 1) % shifts.work.size());
    events_.schedule(now + shifts.work[window].to - shifts.work[window].from,
                     {index_of(machine), next_window, Kind::shift_end});
}

/// A breakdown and a break between shifts may overlap, and then the work loses that time once.
void Stops::pause(ToolId id, Time now, Time end) {
    Tool& tool = tools_[id];
    tool.pauses += std::max(end - std::max(now, tool.paused_until), Time::zero());
    tool.paused_until = std::max(tool.paused_until, end);
}

bool Stops::holds_up(MachineId machine) const {
    if (!fab_.machines[machine].has_stops) return false;
    for (const ToolId id : fab_.machines[machine].tools) {
        if (tools_[id].is_out || tools_[id].is_off_shift) return true;
    }
    return false;
}

}  // namespace lotflow
