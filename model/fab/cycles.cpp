#include "model/fab/cycles.hpp"

#include <algorithm>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/strong_components.hpp>

namespace lotflow {

std::vector<std::vector<std::uint32_t>> cyclic_groups(std::size_t vertex_count,
                                                      std::span<const FlowGraph::Edge> edges) {
    if (vertex_count == 0) return {};
    boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS> graph(vertex_count);
    for (const FlowGraph::Edge& edge : edges) boost::add_edge(edge.from, edge.to, graph);
    std::vector<std::size_t> component(vertex_count);
    const std::size_t component_count = boost::strong_components(graph, component.data());

    std::vector<bool> has_cycle(component_count);
    for (const FlowGraph::Edge& edge : edges) {
        if (component[edge.from] == component[edge.to]) has_cycle[component[edge.from]] = true;
    }
    std::vector<std::vector<std::uint32_t>> groups(component_count);
    for (std::uint32_t vertex = 0; vertex < vertex_count; ++vertex) {
        if (has_cycle[component[vertex]]) groups[component[vertex]].push_back(vertex);
    }
    std::erase_if(groups, [](const auto& group) { return group.empty(); });
    std::sort(groups.begin(), groups.end());
    return groups;
}

}  // namespace lotflow
