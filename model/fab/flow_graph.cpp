#include "lotflow/model/fab/flow_graph.hpp"

#include <set>
#include <utility>

#include "lotflow/model/fab/cycles.hpp"
#include "lotflow/model/fab/tables.hpp"

namespace lotflow {

FlowGraph flow_graph(const Fab& fab) {
    const FabTables& tables = fab.tables();
    std::set<std::pair<MachineId, MachineId>> moves;
    for (const RouteRow& route : tables.routes) {
        const auto connect = [&](const StepRow& from, const StepRow& to) {
            from.each_work([&](const Work& left) {
                to.each_work([&](const Work& entered) { moves.emplace(left.machine, entered.machine); });
            });
        };
        for (const StepRow& step : route.steps) {
            if (!step.last) connect(step, (&step)[1]);
            if (step.rework_to != nullptr) connect(step, *step.rework_to);
        }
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
