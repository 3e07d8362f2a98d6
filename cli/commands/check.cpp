#include "lotflow/cli/commands/commands.hpp"
#include "lotflow/cli/input/scenario_input.hpp"
#include "lotflow/cli/output/console.hpp"
#include "lotflow/cli/reports/layout_report.hpp"
#include "lotflow/model/fab/flow_graph.hpp"

namespace lotflow::cli {

void run(const CheckCommand& command) {
    const Fab fab(load_scenario(command.scenario));
    check_algorithm(fab.scenario());

    const FlowGraph graph = flow_graph(fab);
    for (const std::uint32_t index : graph.unreached) {
        const Machine& machine = fab.scenario().machines[index];
        print_warning({machine.source.position, "no job reaches machine '" + machine.name + "'"});
    }

    const LayoutReport report(fab, graph);
    print(command.json ? report.json() : report.text());
}

}  // namespace lotflow::cli
