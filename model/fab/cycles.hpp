#pragma once
#include <cstdint>
#include <span>
#include <vector>

#include "model/fab/flow_graph.hpp"

namespace lotflow {

/// The groups of vertices that lie on common cycles, a vertex with an edge to itself included. All in rising order.
[[nodiscard]] std::vector<std::vector<std::uint32_t>> cyclic_groups(std::size_t vertex_count,
                                                                    std::span<const FlowGraph::Edge> edges);

}  // namespace lotflow
