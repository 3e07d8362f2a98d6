#include <fmt/format.h>

#include "model/fab/flow_graph.hpp"
#include "optimizer/problem/decisions.hpp"
#include "optimizer/problem/overload.hpp"
#include "report/documents/layout_report.hpp"
#include "report/input/scenario_input.hpp"
#include "report/monitoring/host.hpp"
#include "report/options/requests.hpp"

namespace lotflow::report {
namespace {

void warn_of_overloads(const Scenario& scenario, const ExpectedLoad& load, const std::vector<bool>& overloaded,
                       const Monitor& monitor) {
    for (std::size_t index = 0; index < load.machines.size(); ++index) {
        const ExpectedLoad::Machine& expected = load.machines[index];
        if (!overloaded[index]) continue;
        const Machine& machine = scenario.machines[index];
        warn(monitor,
             {machine.source.position,
              fmt::format("machine '{}' is overloaded: its expected load of {:.1f}% is above its availability "
                          "of {:.1f}%, so {}; release less, or add tools",
                          machine.name, 100 * expected.load, 100 * expected.availability,
                          scenario.wip_cap ? "releases will fall behind" : "work in process will keep growing")});
    }
}

void warn_of_low_cap(const Fab& fab, const Monitor& monitor) {
    const Scenario& scenario = fab.scenario();
    for (const std::uint32_t machine : machines_beyond_cap(fab)) {
        warn(monitor,
             {scenario.source.of("wip_cap"),
              fmt::format("wip_cap {} is below the batch size that machine '{}' waits for, so its batches will "
                          "start short; raise the cap, or lower the batch's min",
                          scenario.wip_cap.value_or(0), scenario.machines[machine].name)});
    }
}

}  // namespace

CheckResult check(const CheckRequest& given, const Monitor& monitor) {
    const CheckRequest request = checked("check", given);
    const SearchInput input = load_for_search({.scenario = request.scenario, .settings = request.settings}, monitor);
    const Fab& fab = input.fab;
    if (!fab.scenario().optimizer.decisions.empty()) static_cast<void>(Decisions(input.file, input.settings));
    leave_if_stopping(monitor);

    FlowGraph graph = flow_graph(fab);
    for (const std::uint32_t index : graph.unreached) {
        const Machine& machine = fab.scenario().machines[index];
        warn(monitor, {machine.source.position, "no job reaches machine '" + machine.name + "'"});
    }
    ExpectedLoad load = expected_load(fab);
    std::vector<bool> overloaded = find_overloads(fab, load);
    warn_of_overloads(fab.scenario(), load, overloaded, monitor);
    warn_of_low_cap(fab, monitor);
    return CheckResult(std::make_shared<LayoutReport>(fab, std::move(graph), std::move(load), std::move(overloaded),
                                                      request.all_rows));
}

}  // namespace lotflow::report
