#pragma once
#include <cstdint>
#include <vector>

#include "engine/calendar.hpp"
#include "model/simulation/chance.hpp"
#include "model/simulation/mechanisms/watchdog.hpp"
#include "model/simulation/observers/observer.hpp"
#include "model/simulation/station.hpp"

namespace lotflow {

/// Breakdowns, maintenance and shifts. For machines that have any, it decides when a tool is free.
///
/// An interruption cancels no event. It adds its length to the tool's `pauses`, and an event that finds more pauses
/// than when it was scheduled moves on by the difference.
class Stops {
public:
    Stops(const FabTables& fab, Stations& stations, IndexSet& awake, const Observers& observers);

    void reset(const Chance& chance);

    [[nodiscard]] Time next_time() const { return events_.next_time(); }
    void apply_due(Time now, Watchdog& watchdog);

    [[nodiscard]] Time pauses(ToolId tool) const { return tools_[tool].pauses; }
    /// Where the end of a setup, or the event that frees a cascading tool, keeps the pauses that it has seen.
    [[nodiscard]] Time& pauses_seen(ToolId tool) { return tools_[tool].pauses_seen; }

    void occupy(ToolId id) { tools_[id].is_busy = true; }

    void count_wafers(ToolId id, const Place& lead) {
        for (const Place* member = &lead; member != nullptr; member = member->next)
            tools_[id].wafers += member->work->step->wafers;
    }

    /// The tool's work no longer holds it. It becomes free unless a stop has waited for that.
    void release(ToolId id, Time now) {
        Tool& tool = tools_[id];
        tool.is_busy = false;
        if (tool.wafers >= tool.next_count) note_wafer_counts(id);
        go_on(id, now);
    }

    /// Whether a tool of the machine is stopped.
    [[nodiscard]] bool holds_up(MachineId machine) const;

private:
    enum class Kind : std::uint8_t { failure, maintenance_due, outage_end, shift_end, shift_start };

    struct StopEvent {
        /// A ToolId; for shifts a MachineId.
        std::uint32_t subject = 0;
        /// Which maintenance, or which window of the shifts.
        std::uint32_t number = 0;
        Kind kind = Kind::failure;
    };

    /// One kind of maintenance of one tool.
    struct Service {
        RandomStream random;
        std::int64_t due_at_wafers = 0;
        bool is_due = false;
    };

    struct Tool {
        Time pauses{};
        Time pauses_seen{};
        std::int64_t wafers = 0;
        /// The wafer count at which the next maintenance falls due.
        std::int64_t next_count = 0;
        MachineId machine{};
        std::uint32_t number = 0;
        std::uint32_t due_services = 0;
        bool is_busy = false;
        bool is_off_shift = false;
        bool has_failed = false;
        /// It is in a breakdown or in maintenance, and which.
        bool is_out = false;
        StopKind outage = StopKind::breakdown;
        Time paused_until{};
        RandomStream random;
        std::vector<Service> services;
    };

    /// Begins a stop that waits, or else frees the tool if nothing holds it.
    void go_on(ToolId id, Time now) {
        const Tool& tool = tools_[id];
        if (tool.is_out) return;
        if (tool.has_failed) return begin_repair(id, now);
        if (tool.is_busy) return;
        if (tool.due_services != 0) return begin_maintenance(id, now);
        if (tool.is_off_shift) return;
        Station& station = stations_[tool.machine];
        station.free_tools.insert(tool.number);
        awake_.insert_if(station.waiting != 0, index_of(tool.machine));
    }

    [[nodiscard]] const Machine& machine_of(ToolId id) const { return *fab_.machines[tools_[id].machine].written; }
    void reset_tool(ToolId id, const Chance& chance);
    void apply(const StopEvent& event, Time now);
    void note_wafer_counts(ToolId id);
    void mark_due(ToolId id, std::size_t service);
    void begin_repair(ToolId id, Time now);
    void begin_maintenance(ToolId id, Time now);
    void begin_outage(ToolId id, StopKind kind, Time now, Time end);
    void end_outage(ToolId id, Time now);
    void end_shift(MachineId machine, const Shifts& shifts, std::uint32_t next_window, Time now);
    void start_shift(MachineId machine, const Shifts& shifts, std::uint32_t window, Time now);
    void pause(ToolId id, Time now, Time end);

    const FabTables& fab_;
    Stations& stations_;
    IndexSet& awake_;
    const Observers& observers_;
    Table<ToolId, Tool> tools_;
    Calendar<StopEvent> events_;
};

}  // namespace lotflow
