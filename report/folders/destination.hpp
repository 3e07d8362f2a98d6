#pragma once
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "report/disk/files.hpp"
#include "report/disk/locks.hpp"
#include "report/disk/temporary_file.hpp"
#include "report/folders/report.hpp"
#include "report/folders/run_record.hpp"
#include "report/folders/study_folder.hpp"
#include "report/monitor.hpp"
#include "report/results.hpp"

namespace lotflow::report {

/// Where a result goes: to the monitor, and into a folder if there is one.
class Destination {
public:
    /// It is made before the work, and takes the folder. It throws InputError then if the record's files could not be
    /// saved, or would overwrite one of its sources. The monitor must outlive it.
    Destination(const std::optional<std::string>& folder, const RunRecord& record, const Monitor& monitor);

    /// For work that fills the folder as it goes. Otherwise the record is saved with the results.
    void save_record(const RunRecord& record);
    /// Puts a search's JSON on the disk at once, since what follows may exhaust the memory. Earlier results stay whole.
    /// There must be a folder.
    void secure_front(const std::string& json, const RunRecord& record);

    /// A file that cannot be made does not cost the others. Those in `left_out` are not even tried.
    void save(const FolderReport& report, std::span<const std::string> left_out = {});

    /// Saves the report, and gives the monitor its result even if that fails.
    template <class Kind>
    Kind deliver(const std::shared_ptr<const FolderReport>& report, std::span<const std::string> left_out = {}) {
        Kind result(report);
        save_and_tell(*report, result, left_out);
        return result;
    }

private:
    void save_and_tell(const FolderReport& report, const Result& result, std::span<const std::string> left_out);
    [[nodiscard]] std::string contents_of(const std::filesystem::path& name, const FolderReport& report) const;
    void move_spare_front_away() const;
    void warn_of_leftovers(const RunRecord& record);

    const Monitor& monitor_;
    UnfinishedFiles* unfinished_;
    /// Empty if there is none.
    std::filesystem::path folder_;
    std::optional<FolderLock> lock_;
    /// The copies of the inputs, until they are written.
    std::vector<FileText> copies_;
    /// The results that are written before the others.
    std::vector<std::string> early_files_ = StudyFolder::file_names();
    /// Where the front lies, if it had to be secured beside earlier results.
    std::optional<std::filesystem::path> spare_front_;
    std::vector<std::string> earlier_results_;
};

}  // namespace lotflow::report
