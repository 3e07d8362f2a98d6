#include "lotflow/model/fab/flow_graph.hpp"

#include <set>
#include <utility>

#include "lotflow/model/fab/cycles.hpp"
#include "lotflow/model/fab/tables.hpp"

namespace lotflow {

FlowGraph flow_graph(const Fab& fab) {
    const FabTables& tables = fab.tables();
    std::set<std::pair<MachineId, MachineId>> moves;
    for (const StepId step : tables.steps.ids()) {
        if (tables.steps[step].last) continue;
        moves.emplace(tables.steps[step].work.machine, tables.steps[after(step)].work.machine);
    }
    FlowGraph graph;
    for (const auto& [from, to] : moves) graph.edges.push_back({index_of(from), index_of(to)});
    graph.loops = cyclic_groups(tables.machines.size(), graph.edges);
    for (const MachineId machine : tables.machines.ids()) {
        if (tables.machines[machine].lanes.empty()) graph.unreached.push_back(index_of(machine));
    }
    return graph;
}

}  // namespace lotflow
