#pragma once
#include "model/scenario/input_error.hpp"
#include "model/scenario/scenario.hpp"
#include "optimizer/run/steering/resumable_search.hpp"
#include "report/calls.hpp"
#include "report/monitor.hpp"

// In a call that repeats a run, these read the record's copy, to which the settings were already applied.
namespace lotflow::report {

/// What is read in place of `input`.
[[nodiscard]] Input source_of(const Input& input, const Monitor& monitor);

struct LoadedScenario {
    ScenarioFile file;
    std::vector<Setting> settings;
    Scenario scenario;
};

/// Reads the scenario under its settings, and passes on the reader's warnings. Throws InputError.
[[nodiscard]] LoadedScenario load_scenario(const Input& input, const Settings& settings, const Monitor& monitor);

/// The same, with the settings that the algorithm, the evaluations and the time limit stand for.
[[nodiscard]] SearchInput load_for_search(const OptimizeRequest& request, const Monitor& monitor);

/// The error with each setting that stands for one of the request's options named as that option.
[[nodiscard]] InputError as_typed(const InputError& error, const OptimizeRequest& request = {});

}  // namespace lotflow::report
