#include <fmt/format.h>

#include "cli/commands/commands.hpp"
#include "cli/input/scenario_input.hpp"
#include "cli/output/console.hpp"
#include "cli/reports/layout_report.hpp"
#include "model/fab/flow_graph.hpp"
#include "optimizer/problem/decisions.hpp"
#include "optimizer/problem/overload.hpp"

namespace lotflow::cli {
namespace {

void warn_of_overloads(const Scenario& scenario, const ExpectedLoad& load, const std::vector<bool>& overloaded) {
    for (std::size_t index = 0; index < load.machines.size(); ++index) {
        const ExpectedLoad::Machine& expected = load.machines[index];
        if (!overloaded[index]) continue;
        const Machine& machine = scenario.machines[index];
        print_warning(
            {machine.source.position,
             fmt::format("machine '{}' is overloaded: its expected load of {:.1f}% is above its availability "
                         "of {:.1f}%, so {}; release less, or add tools",
                         machine.name, 100 * expected.load, 100 * expected.availability,
                         scenario.wip_cap ? "releases will fall behind" : "work in process will keep growing")});
    }
}

void warn_of_low_cap(const Fab& fab) {
    const Scenario& scenario = fab.scenario();
    for (const std::uint32_t machine : machines_beyond_cap(fab)) {
        print_warning(
            {scenario.source.of("wip_cap"),
             fmt::format("wip_cap {} is below the batch size that machine '{}' waits for, so its batches will "
                         "start short; raise the cap, or lower the batch's min",
                         scenario.wip_cap.value_or(0), scenario.machines[machine].name)});
    }
}

}  // namespace

void run(const CheckCommand& command) {
    OptimizeCommand search;
    search.scenario = command.scenario;
    const SearchInput input = load_for_search(search);
    const Fab& fab = input.fab;
    if (!fab.scenario().optimizer.decisions.empty()) static_cast<void>(Decisions(input.file, input.settings));

    const FlowGraph graph = flow_graph(fab);
    for (const std::uint32_t index : graph.unreached) {
        const Machine& machine = fab.scenario().machines[index];
        print_warning({machine.source.position, "no job reaches machine '" + machine.name + "'"});
    }

    const ExpectedLoad load = expected_load(fab);
    const std::vector<bool> overloaded = find_overloads(fab, load);
    warn_of_overloads(fab.scenario(), load, overloaded);
    warn_of_low_cap(fab);

    if (command.graph) return print(to_graphviz(fab.scenario(), graph));
    const LayoutReport report(fab, graph, load, overloaded, command.all_rows);
    print(command.json ? report.json() : report.text());
}

}  // namespace lotflow::cli
