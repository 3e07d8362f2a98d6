#include "cli/input/scenario_input.hpp"

#include "cli/input/option.hpp"
#include "cli/output/console.hpp"
#include "model/io/keys/scenario_keys.hpp"
#include "model/io/option_values.hpp"
#include "model/scenario/limits.hpp"
#include "optimizer/run/optimize.hpp"

namespace lotflow::cli {
namespace {

constexpr RunOption kAlgorithm{"--algorithm", "optimizer.algorithm="};
constexpr RunOption kEvaluations{"--evaluations", "optimizer.evaluations="};

/// Names --until and the like in place of the settings that they stand for.
Diagnostic with_option_named(Diagnostic problem, const OptimizeCommand& command = {}) {
    constexpr std::string_view kSet = "--set ";
    const auto& place = problem.position.file;
    if (!place || !place->starts_with(kSet)) return problem;
    const std::string_view setting = std::string_view(*place).substr(kSet.size());
    const RunOption* option = run_option_of(setting);
    if (command.evaluations && setting.starts_with(kEvaluations.prefix)) option = &kEvaluations;
    if (option != nullptr) problem.position = option_position(std::string(option->name));
    return problem;
}

std::vector<Setting> parse_settings(std::span<const std::string> assignments) {
    std::vector<Setting> settings;
    settings.reserve(assignments.size());
    for (const std::string& assignment : assignments) settings.push_back(parse_setting(assignment));
    return settings;
}

std::vector<std::string> settings_to_apply(const ScenarioOptions& options) {
    return options.recorded ? std::vector<std::string>{} : options.settings;
}

Scenario read_scenario(const ScenarioFile& file, std::span<const Setting> settings,
                       const OptimizeCommand& command = {}) {
    try {
        std::vector<Diagnostic> warnings;
        Scenario scenario = file.read(settings, &warnings);
        for (const Diagnostic& warning : warnings) print_warning(with_option_named(warning));
        return scenario;
    } catch (const InputError& error) {
        throw as_typed(error, command);
    }
}

/// The model cannot know the algorithms' names.
void check_algorithm(const Scenario& scenario) {
    const OptimizerSettings& settings = scenario.optimizer;
    if (settings.algorithm.empty()) return;
    find_name(settings.source.of("algorithm"), "algorithm", settings.algorithm, algorithm_names());
}

}  // namespace

std::string file_to_read(const ScenarioOptions& options) { return options.recorded.value_or(options.path); }

std::vector<Setting> settings_to_read(const ScenarioOptions& options) {
    return parse_settings(settings_to_apply(options));
}

InputError as_typed(const InputError& error, const OptimizeCommand& command) {
    std::vector<Diagnostic> problems = error.problems();
    for (Diagnostic& problem : problems) problem = with_option_named(problem, command);
    return InputError(std::move(problems));
}

Scenario load_scenario(const ScenarioOptions& options) {
    const std::vector<Setting> settings = settings_to_read(options);
    return read_scenario(ScenarioFile::open(file_to_read(options)), settings);
}

Scenario load_scenario(const ScenarioFile& file, const ScenarioOptions& options) {
    return read_scenario(file, settings_to_read(options));
}

SearchInput load_for_search(const OptimizeCommand& command) {
    std::vector<std::string> assignments = settings_to_apply(command.scenario);
    if (command.algorithm) {
        find_name(option_position(std::string(kAlgorithm.name)), "algorithm", *command.algorithm, algorithm_names());
        assignments.push_back(std::string(kAlgorithm.prefix) + *command.algorithm);
    }
    if (command.evaluations || command.time_limit) {
        assignments.push_back(std::string(kEvaluations.prefix) +
                              std::to_string(command.evaluations.value_or(limits::kEvaluations)));
    }
    const std::vector<Setting> settings = parse_settings(assignments);
    const ScenarioFile file = ScenarioFile::open(file_to_read(command.scenario));
    Scenario scenario = read_scenario(file, settings, command);
    check_algorithm(scenario);
    return {file, settings, Fab(std::move(scenario))};
}

void warn_of_one_draw(const Fab& fab, const ScenarioOptions& options) {
    if (!fab.is_random() || fab.scenario().simulation.replications > 1) return;
    print_warning({option_position(options.path),
                   "the scenario is random, and this result holds for one draw; --replications N gives means over N"});
}

Paths input_files(const ScenarioOptions& options, const Scenario& scenario) {
    Paths files{file_to_read(options)};
    if (const auto& jobs = scenario.source.of(kJobsFileKey).file) files.emplace_back(*jobs);
    return files;
}

}  // namespace lotflow::cli
