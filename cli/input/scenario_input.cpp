#include "lotflow/cli/input/scenario_input.hpp"

#include <set>

#include "lotflow/cli/input/option.hpp"
#include "lotflow/cli/output/console.hpp"
#include "lotflow/model/readers/scenario_file.hpp"
#include "lotflow/optimizer/scheduling/optimize.hpp"

namespace lotflow::cli {
namespace {

/// Names --until and the like in place of the settings that they stand for.
Diagnostic as_typed(Diagnostic problem) {
    constexpr std::string_view kSet = "--set ";
    const auto& place = problem.position.file;
    if (!place || !place->starts_with(kSet)) return problem;
    if (const RunOption* option = run_option_of(std::string_view(*place).substr(kSet.size()))) {
        problem.position = option_position(std::string(option->name));
    }
    return problem;
}

Scenario read_scenario(const std::string& path, const std::vector<Setting>& settings) {
    try {
        std::vector<Diagnostic> warnings;
        Scenario scenario = ScenarioFile::open(path).read(settings, &warnings);
        for (const Diagnostic& warning : warnings) print_warning(as_typed(warning));
        return scenario;
    } catch (const InputError& error) {
        std::vector<Diagnostic> problems = error.problems();
        std::ranges::transform(problems, problems.begin(), as_typed);
        throw InputError(std::move(problems));
    }
}

}  // namespace

Scenario load_scenario(const ScenarioOptions& options) {
    std::vector<Setting> settings;
    settings.reserve(options.settings.size());
    for (const std::string& assignment : options.settings) settings.push_back(parse_setting(assignment));
    return read_scenario(options.path, settings);
}

Scenario load_for_search(const OptimizeCommand& command) {
    Scenario scenario = load_scenario(command.scenario);
    OptimizerSettings& settings = scenario.optimizer;
    if (command.algorithm) {
        settings.algorithm = *command.algorithm;
        attribute_to_option(settings.source, "algorithm", "--algorithm");
    }
    if (command.evaluations) {
        settings.evaluations = *command.evaluations;
        attribute_to_option(settings.source, "evaluations", "--evaluations");
    }
    check_algorithm(scenario);
    return scenario;
}

void check_algorithm(const Scenario& scenario) {
    const OptimizerSettings& settings = scenario.optimizer;
    if (settings.algorithm.empty()) return;
    find_name(settings.source.of("algorithm"), "algorithm", settings.algorithm, algorithm_names());
}

void warn_of_one_draw(const Fab& fab, const ScenarioOptions& options) {
    if (!fab.is_random() || fab.scenario().simulation.replications > 1) return;
    print_warning({option_position(options.path),
                   "the scenario is random, and this result holds for one draw; --replications N gives means over N"});
}

Paths input_files(const ScenarioOptions& options, const Scenario& scenario) {
    std::set<std::string> names{options.path};
    for (const Job& job : scenario.jobs) {
        if (job.source.position.file) names.insert(*job.source.position.file);
    }
    return {names.begin(), names.end()};
}

}  // namespace lotflow::cli
