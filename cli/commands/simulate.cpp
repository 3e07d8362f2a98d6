#include <algorithm>

#include <fmt/format.h>

#include "lotflow/cli/commands/commands.hpp"
#include "lotflow/cli/input/option.hpp"
#include "lotflow/cli/input/scenario_input.hpp"
#include "lotflow/cli/input/sequence.hpp"
#include "lotflow/cli/input/solution_file.hpp"
#include "lotflow/cli/output/console.hpp"
#include "lotflow/cli/output/destination.hpp"
#include "lotflow/cli/reports/schedule_report.hpp"
#include "lotflow/model/readers/scenario_file.hpp"
#include "lotflow/model/rules/catalogue.hpp"
#include "lotflow/model/simulation/simulator.hpp"
#include "lotflow/optimizer/scheduling/compare.hpp"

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

std::optional<Choice> given_policy(const Scenario& scenario, const std::optional<std::string>& text) {
    if (!text) return std::nullopt;
    const Position position = option_position("--policy");
    const std::vector<Choice> policies = parse_choices(*text, "--policy");
    if (policies.size() > 1) throw InputError(position, "a machine takes one batch policy, not a list");
    find_name(position, "batch policy", policies.front().name, batch_policy_names());
    if (std::ranges::none_of(scenario.machines, [](const Machine& machine) { return machine.batch.max > 1; })) {
        print_warning({position, "no machine has a 'batch' with a 'max' above 1, so the policy changes nothing"});
    }
    return policies.front();
}

Fab fab_of(const ScenarioOptions& options, const SimulateCommand& command) {
    Scenario scenario = load_scenario(options);
    const std::optional<Choice> policy = given_policy(scenario, command.policy);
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

void warn_if_different(const SavedSolution& solution, const Outcome& outcome) {
    for (const SavedSolution::Value& saved : solution.objectives) {
        if (outcome[saved.objective] == saved.value) continue;
        print_warning({solution.position,
                       fmt::format("{} was {} and is now {}: the scenario or the options differ from the search's",
                                   name_of(saved.objective), saved.value, outcome[saved.objective])});
    }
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
    const ReportDestination destination(command.output, ScheduleReport::file_names(), inputs);

    Trace trace;
    const std::uint64_t seed = command.seed.value_or(solution ? solution->seed : RunOptions{}.seed);
    const Outcome outcome = Simulator(fab).run({.sequence = sequence}, {.seed = seed, .trace = &trace});

    destination.write(ScheduleReport(fab.scenario(), outcome, trace, command.all_rows));
    if (solution) warn_if_different(*solution, outcome);
}

}  // namespace lotflow::cli
