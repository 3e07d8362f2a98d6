#include "lotflow/cli/commands/commands.hpp"
#include "lotflow/cli/input/scenario_input.hpp"
#include "lotflow/cli/output/destination.hpp"
#include "lotflow/cli/reports/compare_report.hpp"
#include "lotflow/model/simulation/simulator.hpp"

namespace lotflow::cli {

void run(const CompareCommand& command) {
    const OptimizeCommand& search = command.search;
    const Fab fab(load_for_search(search));
    const ReportDestination destination(search.output, CompareReport::file_names(),
                                        input_files(search.scenario, fab.scenario()));

    const OptimizeOptions options{.seed = search.seed, .threads = search.threads};
    const Optimization found = fab.follows_sequence() ? optimize(fab, options) : Optimization{};
    const Standings standings = rank_rules(simulate_rules(fab, options), found.front);
    if (standings.rows.empty()) throw SimulationError(standings.failures.front().failure);

    destination.write(CompareReport(fab, found, standings, command));
}

}  // namespace lotflow::cli
