#pragma once
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "cli/commands/commands.hpp"
#include "cli/output/files.hpp"
#include "cli/output/locks.hpp"
#include "cli/output/report.hpp"
#include "cli/output/run_record.hpp"

// A destination is made before the work. It throws InputError then if the result could not be saved, or would
// overwrite one of `inputs`.
namespace lotflow::cli {

inline constexpr const char* kFrontFile = "front.json";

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

    /// Puts a search's JSON on the disk at once, since what follows may exhaust the memory. Earlier results stay whole.
    void secure_front(const std::string& json);

    /// Makes the text of a file that takes runs of its own, and whose failure must not cost the other files.
    /// It is called only if there is a folder. Without one, the file is left out.
    using Maker = std::function<std::string()>;
    /// For the last of the file names, if the report has no contents for it.
    void make_last_file_with(Maker maker) { last_file_ = std::move(maker); }

    /// `page` makes report.html. The report is printed even if its files cannot be written.
    void write(const Report& report, const Maker& page);

private:
    void save(const Report& report, const Maker& page);
    void move_secured_front_away() const;

    bool json_;
    std::optional<std::filesystem::path> folder_;
    std::optional<FolderLock> lock_;
    std::vector<std::string> file_names_;
    Maker last_file_;
    /// The front, if it had to be secured beside earlier results.
    std::optional<FileText> secured_;
    std::vector<std::string> earlier_results_;
    RunRecord record_;
};

}  // namespace lotflow::cli
