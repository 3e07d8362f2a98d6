#pragma once
#include "cli/commands/commands.hpp"
#include "cli/output/files.hpp"
#include "model/fab/fab.hpp"
#include "model/io/scenario_file.hpp"

namespace lotflow::cli {

[[nodiscard]] std::string file_to_read(const ScenarioOptions& options);
/// Throws InputError.
[[nodiscard]] std::vector<Setting> settings_to_read(const ScenarioOptions& options);

/// Reads the scenario under its settings, and prints the reader's warnings. Throws InputError.
[[nodiscard]] Scenario load_scenario(const ScenarioOptions& options);

[[nodiscard]] Scenario load_scenario(const ScenarioFile& file, const ScenarioOptions& options);

/// A scenario for a search, which may read the file again under further settings.
struct SearchInput {
    ScenarioFile file;
    /// With those that --algorithm, --evaluations and --time-limit stand for.
    std::vector<Setting> settings;
    Fab fab;
};

[[nodiscard]] SearchInput load_for_search(const OptimizeCommand& command);

/// The error with each setting that stands for one of the command's options named as that option.
[[nodiscard]] InputError as_typed(const InputError& error, const OptimizeCommand& command = {});

/// Warns if a choice between schedules rests on one replication of a random scenario.
void warn_of_one_draw(const Fab& fab, const ScenarioOptions& options);

/// The files that the scenario was read from.
[[nodiscard]] Paths input_files(const ScenarioOptions& options, const Scenario& scenario);

}  // namespace lotflow::cli
