#pragma once
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "lotflow/cli/commands/commands.hpp"
#include "lotflow/cli/output/files.hpp"
#include "lotflow/cli/output/report.hpp"
#include "lotflow/cli/output/run_record.hpp"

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
    ReportDestination(const OutputOptions& options, std::vector<std::string> file_names, const Paths& inputs,
                      RunRecord record);

    /// For work that fills the folder as it goes. Otherwise the record is saved with the results.
    void save_record();
    void note_early_end(std::optional<EarlyEnd> end) { record_.early_end = end; }

    /// `page` makes report.html, and is called only if there is a folder. The report is printed even if its files
    /// cannot be written.
    void write(const Report& report, const std::function<std::string()>& page);

private:
    void save(const Report& report, const std::function<std::string()>& page);

    bool json_;
    std::optional<std::filesystem::path> folder_;
    std::vector<std::string> file_names_;
    std::vector<std::string> earlier_results_;
    RunRecord record_;
};

}  // namespace lotflow::cli
