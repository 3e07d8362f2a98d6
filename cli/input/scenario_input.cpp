#include "lotflow/cli/input/scenario_input.hpp"

#include <set>

#include "lotflow/cli/input/option.hpp"
#include "lotflow/cli/output/console.hpp"
#include "lotflow/model/readers/scenario_file.hpp"
#include "lotflow/optimizer/scheduling/optimize.hpp"

namespace lotflow::cli {

Scenario load_scenario(const ScenarioOptions& options) {
    std::vector<Setting> settings;
    settings.reserve(options.settings.size());
    for (const std::string& assignment : options.settings) settings.push_back(parse_setting(assignment));

    std::vector<Diagnostic> warnings;
    Scenario scenario = ScenarioFile::open(options.path).read(settings, &warnings);
    for (const Diagnostic& warning : warnings) print_warning(warning);
    return scenario;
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

Paths input_files(const ScenarioOptions& options, const Scenario& scenario) {
    std::set<std::string> names{options.path};
    for (const Job& job : scenario.jobs) {
        if (job.source.position.file) names.insert(*job.source.position.file);
    }
    return {names.begin(), names.end()};
}

}  // namespace lotflow::cli
