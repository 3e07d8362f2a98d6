#include "model/results/revision.hpp"

#include <algorithm>

#include "model/fab/load/capacity.hpp"
#include "model/fab/load/load.hpp"
#include "model/fab/tables.hpp"

namespace lotflow {
namespace {

bool can_halt_setups(const Machine& machine) {
    return machine.setup && (machine.breakdowns || (machine.shifts && machine.shifts->pause));
}

bool can_expire_in_setup(const FabTables& fab, const TimerRow& timer) {
    bool can = false;
    timer.step->each_work([&](const Work& work) { can |= can_halt_setups(*fab.machines[work.machine].written); });
    return can && timer.on_expiry != OnExpiry::record;
}

bool has_corrected_steps(const FabTables& fab) {
    return std::ranges::any_of(fab.routes, [&](const RouteRow& route) {
        const bool has_ways_of_own = route.most_alternatives > 0 && !fab.scenario.transport.times.empty();
        return has_ways_of_own || std::ranges::any_of(route.timers, [&](const TimerRow& timer) {
                   return can_expire_in_setup(fab, timer);
               });
    });
}

bool holds_under_cap(const FabTables& fab) {
    const auto has_min_runs = [](const MachineRow& machine) { return machine.has_min_runs || machine.decider; };
    const auto has_min = [](const LaneRow& lane) { return lane.most_min > 1; };
    return fab.scenario.wip_cap &&
           (std::ranges::any_of(fab.machines, has_min_runs) || std::ranges::any_of(fab.lanes, has_min));
}

/// Whether a search may count another overload against the fab than the estimate of revision 1 did.
bool has_corrected_load(const Fab& fab) {
    if (!fab.is_endless() || fab.scenario().wip_cap) return false;
    const auto rests_less = [&](const Machine& machine) {
        return (machine.shifts && !machine.maintenance.empty()) || has_stops_after_run(fab.scenario(), machine);
    };
    const auto is_open = [](const ExpectedLoad::Machine& machine) {
        return machine.load > machine.availability &&
               (!machine.is_proven_overloaded || machine.load != machine.lasting_load);
    };
    return std::ranges::any_of(fab.scenario().machines, rests_less) ||
           std::ranges::any_of(fab.tables().routes,
                               [](const RouteRow& route) { return route.most_alternatives > 0; }) ||
           std::ranges::any_of(expected_load(fab).machines, is_open);
}

}  // namespace

int results_revision(const Fab& fab) {
    const FabTables& tables = fab.tables();
    const bool is_corrected = tables.jobs_within_timers() > 0 || has_corrected_steps(tables) ||
                              holds_under_cap(tables) || has_corrected_load(fab);
    return is_corrected ? 2 : kFirstResultsRevision;
}

}  // namespace lotflow
