#include "cli/output/study_folder.hpp"

#include "cli/input/option.hpp"
#include "cli/output/console.hpp"
#include "cli/reports/runs_table.hpp"

namespace lotflow::cli {
namespace {

namespace fs = std::filesystem;

constexpr const char* kRunsFile = "runs.csv";
/// What a power cut may cost. The end of the process alone costs nothing.
constexpr std::chrono::seconds kSyncInterval{5};

fs::path checked_journal(const fs::path& runs) {
    fs::path journal = runs.parent_path() / kJournalFile;
    if (fs::exists(runs) && !fs::exists(journal)) {
        throw InputError(option_position(runs.string()),
                         "this file has no journal.txt beside it, so it cannot be continued; delete it, or choose "
                         "another folder");
    }
    return journal;
}

}  // namespace

std::vector<std::string> StudyFolder::file_names() { return {kRunsFile, kJournalFile}; }

StudyFolder::StudyFolder(const fs::path& folder, const Design& design, std::vector<RunResult>& results)
    : design_(design), runs_path_(folder / kRunsFile), journal_(checked_journal(runs_path_), design, results) {
    if (journal_.is_of_other_search() && design.study().action == StudyAction::optimize) {
        print_warning({option_position(folder.string()),
                       "this study was begun by a version of lotflow whose searches differ from this one's; for runs "
                       "that all compare, choose another folder"});
    }
    if (journal_.is_of_other_results()) {
        print_warning({option_position(folder.string()),
                       "this study was begun before a correction of lotflow that may change its figures; for runs "
                       "that all compare, choose another folder"});
    }
    // A finished study keeps its hypervolumes, even if this process is stopped.
    if (results.size() == design.layout().run_count()) return;
    std::string csv = to_csv(runs_table(design));
    for (std::size_t run = 0; run < results.size(); ++run) csv += csv_line(run, measures_of(design, results[run]));
    write_file(runs_path_, csv);
    runs_.emplace(runs_path_);
}

void StudyFolder::add(std::size_t run, const RunResult& result) {
    journal_.append(result);
    if (runs_) runs_->append(csv_line(run, measures_of(design_, result)));
    if (std::chrono::steady_clock::now() - synced_ < kSyncInterval) return;
    journal_.sync();
    synced_ = std::chrono::steady_clock::now();
}

void StudyFolder::finish(std::span<const Measure> measures) {
    journal_.sync();
    runs_.reset();
    std::string csv = to_csv(runs_table(design_));
    std::vector<double> values(measures.size());
    for (std::size_t run = 0; run < design_.layout().run_count(); ++run) {
        for (std::size_t index = 0; index < values.size(); ++index) values[index] = measures[index].values[run];
        csv += csv_line(run, values);
    }
    write_file(runs_path_, csv);
}

std::string StudyFolder::csv_line(std::size_t run, std::span<const double> measures) const {
    // A table with no columns has no header.
    return to_csv({.rows = {run_row(design_, run, measures)}});
}

}  // namespace lotflow::cli
