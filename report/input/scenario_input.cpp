#include "report/input/scenario_input.hpp"

#include "model/io/option_values.hpp"
#include "model/io/scenario_writer.hpp"
#include "model/io/text/text_file.hpp"
#include "optimizer/run/solutions/weights.hpp"
#include "report/monitoring/host.hpp"
#include "report/options/requests.hpp"

namespace lotflow::report {
namespace {

constexpr Shorthand kAlgorithm{"--algorithm", "optimizer.algorithm="};
constexpr Shorthand kEvaluations{"--evaluations", "optimizer.evaluations="};

/// Names --until and the like in place of the settings that they stand for.
Diagnostic with_option_named(Diagnostic problem, const OptimizeRequest& request = {}) {
    constexpr std::string_view kSet = "--set ";
    const auto& place = problem.position.file;
    if (!place || !place->starts_with(kSet)) return problem;
    const std::string_view setting = std::string_view(*place).substr(kSet.size());
    const Shorthand* option = shorthand_of(setting);
    if (request.evaluations && setting.starts_with(kEvaluations.prefix)) option = &kEvaluations;
    if (option != nullptr) problem.position = position_of(std::string(option->name));
    return problem;
}

std::vector<Setting> parse_settings(const Settings& assignments) {
    std::vector<Setting> settings;
    settings.reserve(assignments.size());
    for (const std::string& assignment : assignments) settings.push_back(parse_setting(assignment));
    return settings;
}

Settings settings_to_apply(const Settings& settings, const Monitor& monitor) {
    return host_of(monitor).repeated ? Settings{} : settings;
}

ScenarioFile open_scenario(const Input& input, const Monitor& monitor) {
    const Input source = source_of(input, monitor);
    return source.text ? ScenarioFile::from_text(*source.text, source.path) : ScenarioFile::open(source.path);
}

Scenario read_scenario(const ScenarioFile& file, std::span<const Setting> settings, const Monitor& monitor,
                       const OptimizeRequest& request = {}) {
    try {
        std::vector<Diagnostic> warnings;
        Scenario scenario = file.read(settings, &warnings);
        for (const Diagnostic& warning : warnings) warn(monitor, with_option_named(warning));
        return scenario;
    } catch (const InputError& error) {
        throw as_typed(error, request);
    }
}

/// The model cannot know the algorithms' names.
void check_algorithm(const Scenario& scenario) {
    const OptimizerSettings& settings = scenario.optimizer;
    if (settings.algorithm.empty()) return;
    find_name(settings.source.of("algorithm"), "algorithm", settings.algorithm, algorithm_names());
}

}  // namespace

// Only a valid scenario can be written.
Input::Input(const Scenario& scenario) : Input("scenario", to_yaml(Fab(scenario).scenario())) {}

Input source_of(const Input& input, const Monitor& monitor) {
    const std::optional<Host::Repeated>& repeated = host_of(monitor).repeated;
    return repeated ? Input(repeated->input) : input;
}

InputError as_typed(const InputError& error, const OptimizeRequest& request) {
    std::vector<Diagnostic> problems = error.problems();
    for (Diagnostic& problem : problems) problem = with_option_named(problem, request);
    return InputError(std::move(problems));
}

LoadedScenario load_scenario(const Input& input, const Settings& settings, const Monitor& monitor) {
    std::vector<Setting> parsed = parse_settings(settings_to_apply(settings, monitor));
    const ScenarioFile file = open_scenario(input, monitor);
    Scenario scenario = read_scenario(file, parsed, monitor);
    return {file, std::move(parsed), std::move(scenario)};
}

SearchInput load_for_search(const OptimizeRequest& request, const Monitor& monitor) {
    Settings assignments = settings_to_apply(request.settings, monitor);
    if (request.algorithm) {
        find_name(position_of(std::string(kAlgorithm.name)), "algorithm", *request.algorithm, algorithm_names());
        assignments.push_back(std::string(kAlgorithm.prefix) + *request.algorithm);
    }
    if (request.evaluations || request.time_limit) {
        assignments.push_back(std::string(kEvaluations.prefix) +
                              std::to_string(request.evaluations.value_or(limits::kEvaluations)));
    }
    const std::vector<Setting> settings = parse_settings(assignments);
    const ScenarioFile file = open_scenario(request.scenario, monitor);
    Scenario scenario = read_scenario(file, settings, monitor, request);
    check_algorithm(scenario);
    const Fab fab(std::move(scenario));
    static_cast<void>(parse_weights(request.weights, fab.scenario().objectives));  // A slip is refused before the work.
    return {file, settings, fab};
}

}  // namespace lotflow::report
