#include "model/simulation/deadlock.hpp"

#include <vector>

#include <fmt/core.h>

#include "model/fab/cycles.hpp"

namespace lotflow {

std::string describe_deadlock(Floor& floor) {
    const FabTables& fab = *floor.fab;
    Stations& stations = floor.stations;
    Lots& lots = floor.lots;
    constexpr std::size_t kMostNamed = 10;
    const auto waits_at = [&](const Lot& lot) {
        return fmt::format("job '{}' waits at '{}'", fab.scenario.jobs[lot.number].id,
                           fab.machines[lot.step->work.machine].written->name);
    };

    std::vector<FlowGraph::Edge> waits_for;
    for (const MachineId machine : stations.ids()) {
        const Line::Visit* const visit = stations[machine].line.head(lots);
        if (visit != nullptr) waits_for.push_back({index_of(machine), index_of(lots[visit->lot].step->work.machine)});
    }
    const TimeUnit unit = fab.scenario.time_unit;
    std::string text = fmt::format("deadlock at {} {}", in_units(floor.now, unit), symbol_of(unit));
    const auto cycles = cyclic_groups(stations.size(), waits_for);
    if (!cycles.empty()) {
        for (const std::uint32_t machine : cycles.front()) {
            Station& station = stations[id_at<MachineId>(machine)];
            text += fmt::format("\n  '{}' cannot go on while {}", station.machine.written->name,
                                waits_at(lots[station.line.head(lots)->lot]));
        }
        return text;
    }
    std::size_t named = 0;
    for (const Lot& lot : lots.listed()) {
        if (lot.waiting_for != nullptr && named++ < kMostNamed) {
            text += fmt::format("\n  {}, which will never take it", waits_at(lot));
        }
    }
    if (named > kMostNamed) text += fmt::format("\n  and so do {} more jobs", named - kMostNamed);
    return text;
}

std::string describe_endless_stops(const Stations& stations) {
    std::string names;
    for (const Station& station : stations) {
        if (station.waiting != 0 && station.machine.has_stops)
            names += fmt::format(" '{}'", station.machine.written->name);
    }
    if (names.empty()) return "";
    return "the run cannot go on: maintenance, breakdowns and shifts leave no time for the jobs at" + names;
}

}  // namespace lotflow
