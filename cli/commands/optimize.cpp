#include <fmt/format.h>

#include "cli/commands/commands.hpp"
#include "cli/commands/search_run.hpp"
#include "cli/input/earlier_result.hpp"
#include "cli/input/option.hpp"
#include "cli/input/weights.hpp"
#include "cli/interrupt.hpp"
#include "cli/output/console.hpp"
#include "cli/output/destination.hpp"
#include "cli/output/terminal_text.hpp"
#include "cli/page/pages.hpp"
#include "cli/reports/optimize_report.hpp"
#include "cli/reports/trace_tables.hpp"
#include "model/fab/tables.hpp"
#include "model/simulation/simulator.hpp"

namespace lotflow::cli {
namespace {

std::vector<Solution> starting_points(const SavedFront& saved, const Scenario& scenario) {
    EarlierResult earlier = carry_over(saved, scenario);
    std::string note = "note: starting from its " + counted(earlier.solutions.size(), "point");
    if (earlier.added + earlier.removed > 0) {
        note += fmt::format(", with {} kept, {} added and {} removed", counted(earlier.kept, "job"), earlier.added,
                            earlier.removed);
    }
    print_message(Diagnostic{saved.position, note}.text());
    return std::move(earlier.solutions);
}

Table dispatch_list_of(const Solution& solution, const SearchInput& input, std::uint64_t seed) {
    std::vector<Setting> settings = input.settings;
    settings.insert(settings.end(), solution.settings.begin(), solution.settings.end());
    const Fab fab = solution.settings.empty() ? input.fab : Fab(input.file.read(settings));
    Trace trace;
    try {
        Simulator(fab).run(plan_of(solution), {.seed = seed, .trace = &trace});
    } catch (const SimulationError& error) {
        // It ran in the search, so it is only too long to list. That is no reason to lose the front.
        print_warning({option_position(kDispatchFile), fmt::format("it is left empty: {}", error.what())});
        trace = {};
    }
    return dispatch_list(fab.scenario(), trace);
}

/// Whether a dispatch list and a page would take more than about a second.
bool is_slow_to_list(const Fab& fab) {
    constexpr std::size_t kQuickOperations = 200'000;
    std::size_t operations = 0;
    for (const OriginRow& job : fab.tables().jobs) operations += job.route->steps.size();
    return operations > kQuickOperations;
}

}  // namespace

void run(const OptimizeCommand& command, Cluster* cluster) {
    const SearchInput input = load_for_search(command);
    const Scenario& scenario = input.fab.scenario();
    static_cast<void>(parse_weights(command.weights, scenario.objectives));  // A slip is refused before the work.
    OptimizeOptions options{.seed = command.seed, .threads = command.threads, .cluster = cluster};
    RunRecord record = record_of_scenario(command.output, command.seed, scenario);
    Paths inputs = input_files(command.scenario, scenario);
    if (command.start_from) {
        SavedFront saved = read_front(*command.start_from);
        options.start_from = starting_points(saved, scenario);
        record.add_solution(std::move(saved.text));
        inputs.emplace_back(*command.start_from);
    }
    Paths protected_files = inputs;
    if (command.checkpoint) protected_files.emplace_back(*command.checkpoint);
    const GracefulStop graceful_stop;
    ReportDestination destination(command.output, OptimizeReport::file_names(scenario), protected_files,
                                  std::move(record));
    // Only now, since the checkpoint may lie in the folder that --out makes.
    if (command.checkpoint) check_writable(*command.checkpoint, inputs);

    std::optional<CheckpointLock> lock;
    if (command.checkpoint) lock.emplace(*command.checkpoint);
    const SearchResult result = run_search(input, command, options);
    destination.note_early_end(result.early_end);

    const OptimizeReport report(input.fab, result.found, result.log, command);
    if (command.output.folder) destination.secure_front(report.json());
    if (GracefulStop::is_requested() && is_slow_to_list(input.fab)) {
        destination.write(report, nullptr);
    } else {
        destination.make_last_file_with(
            [&] { return to_csv(dispatch_list_of(report.suggested_point(), input, command.seed)); });
        destination.write(report, [&] { return optimize_page(input, command, result); });
    }
    for (const std::string& doubt : report.doubts()) print_warning({option_position(command.scenario.path), doubt});
    if (result.found.front.front().fresh.empty()) warn_of_one_draw(input.fab, command.scenario);
    if (!result.checkpoint_failure.empty()) throw std::runtime_error(result.checkpoint_failure);
    GracefulStop::leave_if_requested();
}

}  // namespace lotflow::cli
