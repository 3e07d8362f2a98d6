#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "lotflow/cli/commands/commands.hpp"
#include "lotflow/cli/input/option.hpp"
#include "lotflow/cli/input/rule_lists.hpp"
#include "lotflow/cli/input/scenario_input.hpp"
#include "lotflow/cli/input/sequence.hpp"
#include "lotflow/cli/input/solution_file.hpp"
#include "lotflow/cli/output/console.hpp"
#include "lotflow/cli/output/destination.hpp"
#include "lotflow/cli/output/progress.hpp"
#include "lotflow/cli/reports/run_report.hpp"
#include "lotflow/model/readers/scenario_file.hpp"
#include "lotflow/optimizer/scheduling/replicate.hpp"
#include "lotflow/optimizer/scheduling/variants.hpp"

namespace lotflow::cli {
namespace {

/// A solution's settings come first, so that it replays as it was found unless the user overrides them.
ScenarioOptions with_settings_of(const SavedSolution& solution, const ScenarioOptions& given) {
    ScenarioOptions options{given.path, solution.settings};
    for (const std::string& setting : solution.settings) {
        if (std::ranges::count(given.settings, setting) > 0) continue;
        print_message(Diagnostic{solution.position, "note: replaying with its --set " + setting}.text());
    }
    options.settings.insert(options.settings.end(), given.settings.begin(), given.settings.end());
    return options;
}

std::vector<Choice> given_rules(const std::optional<std::string>& text) {
    return text ? parse_choices(*text, "--rule") : std::vector<Choice>{};
}

Fab fab_of(const ScenarioOptions& options, const SimulateCommand& command) {
    Scenario scenario = load_scenario(options);
    std::optional<Choice> policy;
    if (command.policy) policy = parse_policy(scenario, *command.policy, "--policy");
    return Fab(with_rules(std::move(scenario), given_rules(command.rule), policy));
}

std::vector<std::uint32_t> given_sequence(const Fab& fab, const std::optional<std::string>& list) {
    if (!list) return {};
    const Position position = option_position("--sequence");
    std::vector<std::uint32_t> sequence = resolve_sequence(fab.scenario(), split_ids(*list), position);
    if (!fab.follows_sequence()) {
        print_warning({position, "no machine has 'dispatch: sequence' or 'priority', so the order only breaks ties"});
    }
    return sequence;
}

void warn_if_different(const SavedSolution& solution, const Record& objectives) {
    // The search sums its replications in another way, which can change the last digits.
    constexpr double kRounding = 1e-12;
    for (const SavedSolution::Value& saved : solution.objectives) {
        const double now = objectives[name_of(saved.objective)].mean;
        if (std::abs(now - saved.value) <= kRounding * std::abs(saved.value)) continue;
        print_warning({solution.position,
                       fmt::format("{} was {} and is now {}: the scenario or the options differ from the search's",
                                   name_of(saved.objective), saved.value, now)});
    }
}

void warn_if_growing(const std::string& path, const Scenario& scenario, const Results& results) {
    const std::optional<WipGrowth> growth = wip_growth(scenario, results);
    if (!growth) return;
    print_warning({option_position(path),
                   fmt::format("work in process keeps growing after the warm-up, from {:.1f} to {:.1f} lots, so these "
                               "figures depend on the length of the run; lengthen --warmup, or look for an overloaded "
                               "machine with 'lotflow check'",
                               growth->from, growth->to)});
}

Results results_with_progress(const Fab& fab, const Plan& plan, ReplicationOptions options, Trace* trace) {
    Progress progress(static_cast<std::size_t>(fab.scenario().simulation.replications));
    options.on_run = [&] { progress.advance(); };
    return replicate(fab, plan, options, trace);
}

}  // namespace

void run(const SimulateCommand& command) {
    std::optional<SavedSolution> solution;
    if (command.solution) solution = read_solution(*command.solution, command.pick);

    const ScenarioOptions options = solution ? with_settings_of(*solution, command.scenario) : command.scenario;
    const Fab fab = fab_of(options, command);
    const std::vector<std::uint32_t> sequence =
        solution ? resolve_sequence(fab.scenario(), solution->ids, solution->position)
                 : given_sequence(fab, command.sequence);

    Paths inputs = input_files(options, fab.scenario());
    if (command.solution) inputs.emplace_back(*command.solution);
    const bool is_traced = command.trace || is_one_schedule(fab.scenario());
    const ReportDestination destination(command.output, RunReport::file_names(fab.scenario(), is_traced), inputs);

    Trace first_run;
    Trace* const trace = is_traced ? &first_run : nullptr;
    const std::uint64_t seed = command.seed.value_or(solution ? solution->seed : RunOptions{}.seed);
    const Results results =
        results_with_progress(fab, {.sequence = sequence}, {.seed = seed, .threads = command.threads}, trace);

    destination.write(RunReport(fab.scenario(), results, {.seed = seed, .trace = trace, .all_rows = command.all_rows}));
    if (solution) warn_if_different(*solution, results.objectives);
    warn_if_growing(options.path, fab.scenario(), results);
}

}  // namespace lotflow::cli
