#include "lotflow/model/importers/import.hpp"

#include "lotflow/cli/commands/commands.hpp"
#include "lotflow/cli/input/option.hpp"
#include "lotflow/cli/output/console.hpp"
#include "lotflow/cli/output/destination.hpp"
#include "lotflow/model/readers/scenario_writer.hpp"

namespace lotflow::cli {

void run(const ImportCommand& command) {
    find_name(option_position("lotflow import"), "format", command.format, import_formats());
    const FileDestination destination(command.output_file, {command.path});
    std::vector<Diagnostic> warnings;
    const Scenario scenario = import_scenario(command.format, command.path, command.instance, &warnings);
    for (const Diagnostic& warning : warnings) print_warning(warning);
    destination.write(to_yaml(scenario));
}

}  // namespace lotflow::cli
