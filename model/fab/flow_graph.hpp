#pragma once
#include <cstdint>
#include <string>
#include <vector>

#include "model/fab/fab.hpp"

namespace lotflow {

/// How work moves between the machines. Machines are indices into the scenario's, and lists are in rising order.
struct FlowGraph {
    struct Edge {
        std::uint32_t from = 0;
        std::uint32_t to = 0;
        /// The steps, of all routes, after which a job makes this move; and those that make it for rework.
        std::uint32_t steps = 0;
        std::uint32_t reworks = 0;
    };

    /// The timers with one consequence that run from a step on one machine to a step on another.
    struct Timers {
        std::uint32_t from = 0;
        std::uint32_t to = 0;
        OnExpiry on_expiry = OnExpiry::record;
        Time shortest = kNever;
        Time longest{};
    };

    std::vector<Edge> edges;
    std::vector<Timers> timers;
    /// The groups of machines among which work flows in a circle, and single machines that feed themselves.
    std::vector<std::vector<std::uint32_t>> loops;
    /// The machines that no job reaches.
    std::vector<std::uint32_t> unreached;
    /// For each machine, its place in the flow, from 0: by how early in their routes jobs first come to it.
    std::vector<std::uint32_t> places;

    /// Whether the move runs against the flow. Every loop has such a move.
    [[nodiscard]] bool goes_back(const Edge& edge) const { return places[edge.to] <= places[edge.from]; }
};

[[nodiscard]] FlowGraph flow_graph(const Fab& fab);

/// The graph in Graphviz's DOT language, with a cluster for each area.
[[nodiscard]] std::string to_graphviz(const Scenario& scenario, const FlowGraph& graph);

}  // namespace lotflow
