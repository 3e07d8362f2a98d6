#include <fmt/format.h>

#include "lotflow/cli/commands/commands.hpp"
#include "lotflow/cli/input/scenario_input.hpp"
#include "lotflow/cli/output/console.hpp"
#include "lotflow/cli/reports/layout_report.hpp"
#include "lotflow/model/fab/flow_graph.hpp"
#include "lotflow/optimizer/scheduling/decisions.hpp"

namespace lotflow::cli {
namespace {

void warn_of_overloads(const Scenario& scenario, const ExpectedLoad& load) {
    for (std::size_t index = 0; index < load.machines.size(); ++index) {
        const ExpectedLoad::Machine& expected = load.machines[index];
        if (!expected.is_overloaded()) continue;
        const Machine& machine = scenario.machines[index];
        print_warning({machine.source.position,
                       fmt::format("machine '{}' is overloaded: its expected load of {:.1f}% is above its availability "
                                   "of {:.1f}%, so {}; release less, or add tools",
                                   machine.name, 100 * expected.load, 100 * expected.availability,
                                   scenario.wip_cap ? "releases will fall behind" : "its queue will keep growing")});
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
    warn_of_overloads(fab.scenario(), load);

    if (command.graph) return print(to_graphviz(fab.scenario(), graph));
    const LayoutReport report(fab, graph, load, command.all_rows);
    print(command.json ? report.json() : report.text());
}

}  // namespace lotflow::cli
