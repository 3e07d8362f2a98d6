#pragma once
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "lotflow/cli/commands/commands.hpp"
#include "lotflow/cli/output/files.hpp"
#include "lotflow/cli/output/report.hpp"

// A destination is made before the work. It throws InputError then if the result could not be saved, or would
// overwrite one of `inputs`.
namespace lotflow::cli {

/// The file of -o, or else standard output.
class FileDestination {
public:
    FileDestination(std::optional<std::string> file, const Paths& inputs);
    void write(std::string_view contents) const;

private:
    std::optional<std::string> file_;
};

/// Standard output, and the folder of --out if there is one.
class ReportDestination {
public:
    ReportDestination(const OutputOptions& options, const std::vector<std::string>& file_names, const Paths& inputs);
    /// `page` makes report.html, and is called only if there is a folder.
    void write(const Report& report, const std::function<std::string()>& page) const;

private:
    bool json_;
    Paths files_;
    std::filesystem::path page_;
};

}  // namespace lotflow::cli
