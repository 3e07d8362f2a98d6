#include "model/fab/flow_graph.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <tuple>
#include <utility>

#include "model/fab/cycles.hpp"
#include "model/fab/tables.hpp"

namespace lotflow {
namespace {

template <class Visitor>
void each_machine_pair(const StepRow& from, const StepRow& to, Visitor visit) {
    from.each_work([&](const Work& left) {
        to.each_work([&](const Work& entered) { visit(index_of(left.machine), index_of(entered.machine)); });
    });
}

template <class Key, class Value>
std::vector<Value> values_in_order(const std::map<Key, Value>& map) {
    std::vector<Value> values;
    values.reserve(map.size());
    for (const auto& entry : map) values.push_back(entry.second);
    return values;
}

std::vector<FlowGraph::Edge> flow_edges(const FabTables& tables) {
    std::map<std::pair<std::uint32_t, std::uint32_t>, FlowGraph::Edge> edges;
    const auto connect = [&](const StepRow& left, const StepRow& entered, std::uint32_t FlowGraph::Edge::*count) {
        each_machine_pair(left, entered, [&](std::uint32_t from, std::uint32_t to) {
            ++(edges.try_emplace({from, to}, FlowGraph::Edge{from, to}).first->second.*count);
        });
    };
    // The variants of a route share its written steps.
    std::set<const Step*> seen;
    for (const RouteRow& route : tables.routes) {
        for (const StepRow& step : route.steps) {
            if (!seen.insert(step.written).second) continue;
            if (!step.last) connect(step, (&step)[1], &FlowGraph::Edge::steps);
            if (step.rework_to != nullptr) connect(step, *step.rework_to, &FlowGraph::Edge::reworks);
        }
    }
    return values_in_order(edges);
}

std::vector<FlowGraph::Timers> flow_timers(const FabTables& tables) {
    std::map<std::tuple<std::uint32_t, std::uint32_t, OnExpiry>, FlowGraph::Timers> groups;
    for (const WrittenTimer& written : tables.written_timers) {
        const TimerRow& timer = *written.row;
        each_machine_pair(*timer.from, *timer.step, [&](std::uint32_t from, std::uint32_t to) {
            FlowGraph::Timers& group =
                groups.try_emplace({from, to, timer.on_expiry}, FlowGraph::Timers{from, to, timer.on_expiry})
                    .first->second;
            group.shortest = std::min(group.shortest, timer.limit);
            group.longest = std::max(group.longest, timer.limit);
        });
    }
    return values_in_order(groups);
}

/// For each machine, the mean share of a route that lies before its first visit; 1 if there is none.
std::vector<double> first_visits(const FabTables& tables) {
    std::vector<double> means(tables.machines.size(), 1);
    std::vector<double> counts(tables.machines.size());
    for (const RouteRow& route : tables.routes) {
        std::set<MachineId> visited;
        for (const StepRow& step : route.steps) {
            const double share = route.place_of(&step) / static_cast<double>(route.steps.size());
            step.each_work([&](const Work& work) {
                if (!visited.insert(work.machine).second) return;
                const std::uint32_t machine = index_of(work.machine);
                means[machine] += (share - means[machine]) / ++counts[machine];
            });
        }
    }
    return means;
}

std::vector<std::uint32_t> flow_places(const FabTables& tables) {
    const std::vector<double> visits = first_visits(tables);
    std::vector<std::uint32_t> order(visits.size());
    std::iota(order.begin(), order.end(), 0U);
    std::ranges::stable_sort(order, {}, [&](std::uint32_t machine) { return visits[machine]; });
    std::vector<std::uint32_t> places(order.size());
    for (std::uint32_t place = 0; place < order.size(); ++place) places[order[place]] = place;
    return places;
}

}  // namespace

FlowGraph flow_graph(const Fab& fab) {
    const FabTables& tables = fab.tables();
    FlowGraph graph;
    graph.edges = flow_edges(tables);
    graph.timers = flow_timers(tables);
    graph.loops = cyclic_groups(tables.machines.size(), graph.edges);
    graph.places = flow_places(tables);
    for (const MachineId machine : tables.machines.ids()) {
        if (tables.machines[machine].lanes.empty()) graph.unreached.push_back(index_of(machine));
    }
    return graph;
}

}  // namespace lotflow
