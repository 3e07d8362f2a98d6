#pragma once
#include "lotflow/cli/commands/commands.hpp"
#include "lotflow/cli/output/files.hpp"
#include "lotflow/model/fab/fab.hpp"

namespace lotflow::cli {

/// Reads the scenario under its settings, and prints the reader's warnings. Throws InputError.
[[nodiscard]] Scenario load_scenario(const ScenarioOptions& options);

/// The same, with the options that replace `optimizer` settings.
[[nodiscard]] Scenario load_for_search(const OptimizeCommand& command);

/// Throws InputError for an unknown `optimizer.algorithm`, which the model cannot know of.
void check_algorithm(const Scenario& scenario);

/// Warns if a choice between schedules rests on one replication of a random scenario.
void warn_of_one_draw(const Fab& fab, const ScenarioOptions& options);

/// The files that the scenario was read from.
[[nodiscard]] Paths input_files(const ScenarioOptions& options, const Scenario& scenario);

}  // namespace lotflow::cli
