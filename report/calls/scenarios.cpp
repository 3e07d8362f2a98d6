// The calls that make a scenario.
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <system_error>
#include <vector>

#include "embedded/starter.hpp"
#include "model/io/importers/import.hpp"
#include "model/io/importers/two_stage.hpp"
#include "model/io/option_values.hpp"
#include "model/io/scenario_writer.hpp"
#include "model/io/text/text_file.hpp"
#include "model/scenario/input_error.hpp"
#include "model/scenario/scenario.hpp"
#include "report/calls.hpp"
#include "report/disk/files.hpp"
#include "report/disk/temporary_file.hpp"
#include "report/monitor.hpp"
#include "report/monitoring/host.hpp"
#include "report/options/requests.hpp"
#include "report/results.hpp"

namespace lotflow::report {
namespace {

constexpr const char* kStarterName = "fab.yaml";
/// The starter's first line names it.
constexpr const char* kSchemaName = "lotflow.schema.json";

/// A link that leads nowhere counts too.
bool is_name_taken(const std::filesystem::path& file) {
    std::error_code unreadable;
    return std::filesystem::exists(std::filesystem::symlink_status(file, unreadable));
}

std::filesystem::path starter_path(const InitRequest& request) {
    const std::filesystem::path path = request.path.value_or(kStarterName);
    std::error_code unreadable;
    return std::filesystem::is_directory(path, unreadable) || !path.has_filename() ? path / kStarterName : path;
}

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

Scenario make_into(const std::optional<std::string>& file, const Paths& sources, const Monitor& monitor,
                   const std::function<Scenario()>& make) {
    UnfinishedFiles* const unfinished = host_of(monitor).unfinished_files;
    if (file) check_writable(*file, sources, unfinished);
    Scenario scenario = make();
    leave_if_stopping(monitor);
    if (file) write_file(*file, to_yaml(scenario), unfinished);
    return scenario;
}

}  // namespace

InitResult init(const InitRequest& request, const Monitor& monitor) {
    InitResult written{.scenario = starter_path(checked("init", request))};
    if (is_name_taken(written.scenario)) {
        throw InputError(position_of(written.scenario.string()),
                         "this file exists, and is left as it is; choose another name, as in 'lotflow init new.yaml'");
    }
    UnfinishedFiles* const unfinished = host_of(monitor).unfinished_files;
    check_writable(written.scenario, {}, unfinished);
    write_file(written.scenario, embedded::starter(), unfinished);
    if (const std::filesystem::path file = written.scenario.parent_path() / kSchemaName; !is_name_taken(file)) {
        write_file(file, schema(), unfinished);
        written.schema = file;
    }
    return written;
}

Scenario generate(const GenerateRequest& request, const Monitor& monitor) {
    const TwoStageOptions factors = checked("generate two-stage", request).two_stage;
    return make_into(request.output, {}, monitor, [&] { return generate_two_stage(factors); });
}

Scenario import_file(const ImportRequest& request, const Monitor& monitor) {
    find_name(position_of("lotflow import"), "format", checked("import", request).format, import_formats());
    return make_into(request.output, files_at(request.path), monitor, [&] {
        std::vector<Diagnostic> warnings;
        Scenario scenario = import_scenario(request.format, request.path, request.instance, &warnings);
        for (const Diagnostic& warning : warnings) warn(monitor, warning);
        return scenario;
    });
}

std::string version() { return LOTFLOW_VERSION; }

}  // namespace lotflow::report
