#include "model/io/importers/import.hpp"

#include "cli/commands/commands.hpp"
#include "cli/input/option.hpp"
#include "cli/output/console.hpp"
#include "cli/output/destination.hpp"
#include "model/io/scenario_writer.hpp"

namespace lotflow::cli {
namespace {

/// A model may be a folder. Only a scenario in it, as from an earlier import, is sure to be no part of the model.
Paths files_at(const std::filesystem::path& path) {
    Paths files{path};
    std::error_code unreadable;
    for (std::filesystem::directory_iterator entry(path, unreadable), end; entry != end; entry.increment(unreadable)) {
        const std::filesystem::path extension = entry->path().extension();
        if (extension != ".yaml" && extension != ".yml") files.push_back(entry->path());
    }
    return files;
}

}  // namespace

void run(const ImportCommand& command) {
    find_name(option_position("lotflow import"), "format", command.format, import_formats());
    const FileDestination destination(command.output_file, files_at(command.path));
    std::vector<Diagnostic> warnings;
    const Scenario scenario = import_scenario(command.format, command.path, command.instance, &warnings);
    for (const Diagnostic& warning : warnings) print_warning(warning);
    destination.write(to_yaml(scenario));
}

}  // namespace lotflow::cli
