#include <fmt/format.h>

#include "cli/commands/commands.hpp"
#include "cli/input/option.hpp"
#include "cli/output/console.hpp"
#include "cli/output/files.hpp"
#include "cli/output/terminal_text.hpp"
#include "cli/starter/schema.hpp"
#include "embedded/starter.hpp"

namespace lotflow::cli {
namespace {

constexpr const char* kStarterName = "fab.yaml";
/// The starter's first line names it.
constexpr const char* kSchemaName = "lotflow.schema.json";

/// A link that leads nowhere counts too.
bool is_name_taken(const std::filesystem::path& file) {
    std::error_code unreadable;
    return std::filesystem::exists(std::filesystem::symlink_status(file, unreadable));
}

std::filesystem::path starter_path(const InitCommand& command) {
    const std::filesystem::path path = command.path.value_or(kStarterName);
    std::error_code unreadable;
    return std::filesystem::is_directory(path, unreadable) || !path.has_filename() ? path / kStarterName : path;
}

}  // namespace

void run(const InitCommand& command) {
    const std::filesystem::path file = starter_path(command);
    if (is_name_taken(file)) {
        throw InputError(option_position(file.string()),
                         "this file exists, and is left as it is; choose another name, as in 'lotflow init new.yaml'");
    }
    check_writable(file, {});
    write_file(file, embedded::starter());

    const std::string name = shell_word(file.string());
    std::string written = name;
    if (const std::filesystem::path schema = file.parent_path() / kSchemaName; !is_name_taken(schema)) {
        write_file(schema, scenario_schema());
        written += fmt::format(", and {} for your editor", shell_word(schema.string()));
    }
    print(
        fmt::format("Wrote {0}. Next:\n"
                    "  lotflow check {1}\n"
                    "  lotflow simulate {1}\n"
                    "  lotflow optimize {1} --out results\n"
                    "Then open results/report.html in a browser, and edit {1} into your own fab.\n",
                    written, name));
}

}  // namespace lotflow::cli
