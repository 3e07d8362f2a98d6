#pragma once
#include <chrono>
#include <optional>
#include <span>

#include "optimizer/experiments/studies/journal.hpp"
#include "optimizer/experiments/studies/measures.hpp"
#include "report/disk/temporary_file.hpp"
#include "report/monitor.hpp"

namespace lotflow::report {

/// The journal and runs.csv of a study. The journal is the record; runs.csv is made anew from it at each start.
class StudyFolder {
public:
    /// Takes the folder, which must exist, and puts the runs that it holds into `results`. Throws InputError.
    StudyFolder(const std::filesystem::path& folder, const Design& design, std::vector<RunResult>& results,
                const Monitor& monitor);

    [[nodiscard]] static std::vector<std::string> file_names();

    /// Records the next run.
    void add(std::size_t run, const RunResult& result);
    /// Replaces runs.csv by the one that has all measures.
    void finish(std::span<const Measure> measures);

private:
    const Design& design_;
    UnfinishedFiles* unfinished_;
    std::filesystem::path runs_path_;
    Journal journal_;
    std::optional<GrowingFile> runs_;
    std::chrono::steady_clock::time_point synced_ = std::chrono::steady_clock::now();
};

}  // namespace lotflow::report
