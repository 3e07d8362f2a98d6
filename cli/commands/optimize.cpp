#include <fmt/format.h>

#include "lotflow/cli/commands/commands.hpp"
#include "lotflow/cli/commands/search_run.hpp"
#include "lotflow/cli/input/earlier_result.hpp"
#include "lotflow/cli/input/option.hpp"
#include "lotflow/cli/input/weights.hpp"
#include "lotflow/cli/interrupt.hpp"
#include "lotflow/cli/output/console.hpp"
#include "lotflow/cli/output/destination.hpp"
#include "lotflow/cli/output/terminal_text.hpp"
#include "lotflow/cli/page/pages.hpp"
#include "lotflow/cli/reports/optimize_report.hpp"

namespace lotflow::cli {
namespace {

std::vector<Solution> starting_points(const std::optional<std::string>& path, const Scenario& scenario) {
    if (!path) return {};
    EarlierResult earlier = carry_over(read_front(*path), scenario);
    std::string note = "note: starting from its " + counted(earlier.solutions.size(), "point");
    if (earlier.added + earlier.removed > 0) {
        note += fmt::format(", with {} kept, {} added and {} removed", counted(earlier.kept, "job"), earlier.added,
                            earlier.removed);
    }
    print_message(Diagnostic{option_position(*path), note}.text());
    return std::move(earlier.solutions);
}

}  // namespace

void run(const OptimizeCommand& command) {
    const SearchInput input = load_for_search(command);
    const Scenario& scenario = input.fab.scenario();
    static_cast<void>(parse_weights(command.weights, scenario.objectives));  // A slip is refused before the work.
    const OptimizeOptions options{
        .seed = command.seed, .threads = command.threads, .start_from = starting_points(command.start_from, scenario)};

    Paths inputs = input_files(command.scenario, scenario);
    if (command.start_from) inputs.emplace_back(*command.start_from);
    Paths protected_files = inputs;
    if (command.checkpoint) protected_files.emplace_back(*command.checkpoint);
    const GracefulStop graceful_stop;
    const ReportDestination destination(command.output, OptimizeReport::file_names(), protected_files);
    // Only now, since the checkpoint may lie in the folder that --out makes.
    if (command.checkpoint) check_writable(*command.checkpoint, inputs);

    const SearchResult result = run_search(input, command, options);

    const OptimizeReport report(input.fab, result.found, result.log, command);
    destination.write(report, [&] { return optimize_page(input, command, result); });
    for (const std::string& doubt : report.doubts()) print_warning({option_position(command.scenario.path), doubt});
    if (result.found.front.front().fresh.empty()) warn_of_one_draw(input.fab, command.scenario);
    if (!result.checkpoint_failure.empty()) throw std::runtime_error(result.checkpoint_failure);
    GracefulStop::leave_if_requested();
}

}  // namespace lotflow::cli
