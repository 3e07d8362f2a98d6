#pragma once
#include <cstdint>
#include <vector>

#include "lotflow/model/fab/fab.hpp"

namespace lotflow {

/// How work moves between the machines. Machines are indices into the scenario's, and every list is in rising order.
struct FlowGraph {
    struct Edge {
        std::uint32_t from = 0;
        std::uint32_t to = 0;
    };

    /// The moves from one step to the next that some job makes.
    std::vector<Edge> edges;
    /// The groups of machines among which work flows in a circle, and single machines that feed themselves.
    std::vector<std::vector<std::uint32_t>> loops;
    /// The machines that no job reaches.
    std::vector<std::uint32_t> unreached;
};

[[nodiscard]] FlowGraph flow_graph(const Fab& fab);

}  // namespace lotflow
