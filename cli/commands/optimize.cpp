#include "lotflow/optimizer/scheduling/optimize.hpp"

#include "lotflow/cli/commands/commands.hpp"
#include "lotflow/cli/input/option.hpp"
#include "lotflow/cli/input/scenario_input.hpp"
#include "lotflow/cli/output/console.hpp"
#include "lotflow/cli/output/destination.hpp"
#include "lotflow/cli/reports/front_report.hpp"

namespace lotflow::cli {

void run(const OptimizeCommand& command) {
    const Fab fab(load_for_search(command));
    const ReportDestination destination(command.output, FrontReport::file_names(),
                                        input_files(command.scenario, fab.scenario()));

    const Optimization result = optimize(fab, {.seed = command.seed, .threads = command.threads});

    const FrontReport report(fab, result, command);
    destination.write(report);
    if (report.scraps_jobs()) {
        print_warning({option_position(command.scenario.path),
                       "schedules of this front scrap jobs, which then count towards no tardiness or cycle time"});
    }
    if (report.leaves_jobs()) {
        print_warning({option_position(command.scenario.path),
                       "the run ends before all jobs do; the objectives leave out the unfinished ones"});
    }
    warn_of_one_draw(fab, command.scenario);
}

}  // namespace lotflow::cli
