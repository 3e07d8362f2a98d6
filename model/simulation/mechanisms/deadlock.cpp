#include "lotflow/model/simulation/mechanisms/deadlock.hpp"

#include <vector>

#include <fmt/core.h>

#include "lotflow/model/fab/cycles.hpp"

namespace lotflow {

std::string describe_deadlock(const FabTables& fab, const Lots& lots, const Dispatcher& dispatcher, Time now) {
    constexpr std::size_t kMostNamed = 10;
    const auto machine_of = [&](LotId lot) { return fab.steps[lots[lot].step].work.machine; };
    const auto waits_at = [&](LotId lot) {
        return fmt::format("job '{}' waits at '{}'", fab.scenario.jobs[index_of(lot)].id,
                           fab.written_machine(machine_of(lot)).name);
    };

    std::vector<FlowGraph::Edge> waits_for;
    for (const MachineId machine : fab.machines.ids()) {
        const LotId lot = dispatcher.awaited_by(machine);
        if (lot != kNo<LotId>) waits_for.push_back({index_of(machine), index_of(machine_of(lot))});
    }
    std::string text =
        fmt::format("deadlock at {} {}", in_units(now, fab.scenario.time_unit), symbol_of(fab.scenario.time_unit));
    const auto cycles = cyclic_groups(fab.machines.size(), waits_for);
    if (!cycles.empty()) {
        for (const std::uint32_t machine : cycles.front()) {
            text += fmt::format("\n  '{}' cannot go on while {}", fab.scenario.machines[machine].name,
                                waits_at(dispatcher.awaited_by(id_at<MachineId>(machine))));
        }
        return text;
    }
    std::size_t named = 0;
    for (const LotId lot : lots.ids()) {
        if (lots[lot].waiting_for != kNo<StepId> && named++ < kMostNamed) {
            text += fmt::format("\n  {}, which will never take it", waits_at(lot));
        }
    }
    if (named > kMostNamed) text += fmt::format("\n  and so do {} more jobs", named - kMostNamed);
    return text;
}

}  // namespace lotflow
