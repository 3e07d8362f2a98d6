#include "report/folders/study_folder.hpp"

#include "model/io/text/text_file.hpp"
#include "report/disk/files.hpp"
#include "report/monitoring/host.hpp"
#include "report/parts/runs_table.hpp"

namespace lotflow::report {
namespace {

namespace fs = std::filesystem;

constexpr const char* kRunsFile = "runs.csv";
/// What a power cut may cost. The end of the process alone costs nothing.
constexpr std::chrono::seconds kSyncInterval{5};

// A table with no columns has no header.
std::string csv_line(std::vector<Cell> row) { return to_csv({.rows = {std::move(row)}}); }

fs::path checked_journal(const fs::path& runs) {
    fs::path journal = runs.parent_path() / kJournalFile;
    if (fs::exists(runs) && !fs::exists(journal)) {
        throw InputError(position_of(runs.string()),
                         "this file has no journal.txt beside it, so it cannot be continued; delete it, or choose "
                         "another folder");
    }
    return journal;
}

}  // namespace

std::vector<std::string> StudyFolder::file_names() { return {kRunsFile, kJournalFile}; }

StudyFolder::StudyFolder(const fs::path& folder, const Design& design, std::vector<RunResult>& results,
                         const Monitor& monitor)
    : design_(design),
      unfinished_(host_of(monitor).unfinished_files),
      runs_path_(folder / kRunsFile),
      journal_(checked_journal(runs_path_), design, results) {
    if (journal_.is_of_other_search() && design.study().action == StudyAction::optimize) {
        warn(monitor, {position_of(folder.string()),
                       "this study was begun by a version of lotflow whose searches differ from this one's; for runs "
                       "that all compare, choose another folder"});
    }
    if (journal_.is_of_other_results()) {
        warn(monitor, {position_of(folder.string()),
                       "this study was begun before a correction of lotflow that may change its figures; for runs "
                       "that all compare, choose another folder"});
    }
    // A finished study keeps its hypervolumes, even if this process is stopped.
    if (results.size() == design.layout().run_count()) return;
    std::string csv = to_csv(runs_table(design));
    for (std::size_t run = 0; run < results.size(); ++run)
        csv += csv_line(run_row(design, run, measures_of(design, results[run])));
    write_file(runs_path_, csv, unfinished_);
    runs_.emplace(runs_path_);
}

void StudyFolder::add(std::size_t run, const RunResult& result) {
    journal_.append(result);
    if (runs_) runs_->append(csv_line(run_row(design_, run, measures_of(design_, result))));
    if (std::chrono::steady_clock::now() - synced_ < kSyncInterval) return;
    journal_.sync();
    synced_ = std::chrono::steady_clock::now();
}

void StudyFolder::finish(std::span<const Measure> measures) {
    journal_.sync();
    runs_.reset();
    std::string csv = to_csv(runs_table(design_));
    for (std::size_t run = 0; run < design_.layout().run_count(); ++run)
        csv += csv_line(run_row(design_, run, measures));
    write_file(runs_path_, csv, unfinished_);
}

}  // namespace lotflow::report
