// Boost's write_graphviz is not used: it leaves backslashes and entities in labels for Graphviz to obey, has no
// clusters without subgraphs, and its header is slow to compile.
#include <map>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "model/fab/flow_graph.hpp"
#include "model/scenario/words.hpp"

namespace lotflow {
namespace {

/// A label that shows as `text`.
std::string dot_label(std::string_view text) {
    // Graphviz refuses a quoted string of more than 16 kB.
    constexpr std::size_t kPiece = 2000;
    std::string label = "\"";
    std::size_t piece = 0;
    for (const char character : text) {
        const auto byte = static_cast<unsigned char>(character);
        const bool continues_character = (byte & 0xc0U) == 0x80U;
        if (++piece > kPiece && !continues_character) {
            label += "\" + \"";
            piece = 0;
        }
        switch (character) {
            case '"': label += "\\\""; break;
            case '\\': label += "\\\\"; break;
            case '\n': label += "\\n"; break;
            case '&': label += "&amp;"; break;
            default: label += byte < ' ' ? ' ' : character;
        }
    }
    return label + '"';
}

std::string dot_machine(const Machine& machine) {
    std::string text = fmt::format("{}\n{} tool{}", machine.name, machine.count, machine.count == 1 ? "" : "s");
    if (machine.batch.max > 1) text += fmt::format(", batches of {}", machine.batch.max);
    if (machine.batch.max > 1 && machine.batch.unit == BatchUnit::wafers) text += " wafers";
    return "label=" + dot_label(text);
}

std::string dot_move(const FlowGraph& graph, const FlowGraph::Edge& edge) {
    std::string style = graph.goes_back(edge) ? R"(color="#0072b2", arrowhead=empty, constraint=false)" : "weight=4";
    if (edge.reworks > 0) style += R"(, label="rework", fontcolor="#0072b2")";
    return style;
}

std::string dot_timers(const FlowGraph::Timers& timers, TimeUnit unit) {
    std::string limit = fmt::format("{:.6g}", in_units(timers.shortest, unit));
    if (timers.longest > timers.shortest) limit += fmt::format(" to {:.6g}", in_units(timers.longest, unit));
    return fmt::format(R"(label="{} {}, {}", style=dashed, color="#d55e00", fontcolor="#a84a00", arrowhead=tee)", limit,
                       symbol_of(unit), kOnExpiryNames.at(static_cast<std::size_t>(timers.on_expiry)));
}

std::string dot_areas(const Scenario& scenario) {
    std::map<std::string_view, std::vector<std::size_t>> areas;
    for (std::size_t machine = 0; machine < scenario.machines.size(); ++machine) {
        if (const std::string& area = scenario.machines[machine].area; !area.empty()) areas[area].push_back(machine);
    }
    std::string text;
    for (const auto& [area, machines] : areas) {
        text += fmt::format("  subgraph cluster_{} {{label={}; color=gray; {}}}\n", machines.front(), dot_label(area),
                            fmt::join(machines, "; "));
    }
    return text;
}

}  // namespace

std::string to_graphviz(const Scenario& scenario, const FlowGraph& graph) {
    std::string text = "digraph layout {\n";
    text += fmt::format("  graph [rankdir=LR, fontname=Helvetica, labelloc=t, label={}];\n", dot_label(scenario.name));
    text += "  node [shape=box, style=rounded, fontname=Helvetica];\n  edge [fontname=Helvetica, fontsize=10];\n";
    for (std::size_t machine = 0; machine < scenario.machines.size(); ++machine)
        text += fmt::format("  {} [{}];\n", machine, dot_machine(scenario.machines[machine]));
    text += dot_areas(scenario);
    for (const FlowGraph::Edge& edge : graph.edges)
        text += fmt::format("  {} -> {} [{}];\n", edge.from, edge.to, dot_move(graph, edge));
    for (const FlowGraph::Timers& timers : graph.timers)
        text += fmt::format("  {} -> {} [{}];\n", timers.from, timers.to, dot_timers(timers, scenario.time_unit));
    return text + "}\n";
}

}  // namespace lotflow
