#pragma once
#include <chrono>
#include <optional>
#include <span>

#include "cli/output/files.hpp"
#include "cli/output/table.hpp"
#include "optimizer/experiments/studies/journal.hpp"
#include "optimizer/experiments/studies/measures.hpp"

namespace lotflow::cli {

/// The journal and runs.csv of a study. The journal is the record; runs.csv is made anew from it at each start.
class StudyFolder {
public:
    /// Takes the folder, which must exist, and puts the runs that it holds into `results`. Throws InputError.
    StudyFolder(const std::filesystem::path& folder, const Design& design, std::vector<RunResult>& results);

    [[nodiscard]] static std::vector<std::string> file_names();

    /// Records the next run.
    void add(std::size_t run, const RunResult& result);
    /// Replaces runs.csv by the one that has all measures.
    void finish(std::span<const Measure> measures);

private:
    [[nodiscard]] std::string csv_line(std::size_t run, std::span<const double> measures) const;

    const Design& design_;
    std::filesystem::path runs_path_;
    Journal journal_;
    std::optional<GrowingFile> runs_;
    std::chrono::steady_clock::time_point synced_ = std::chrono::steady_clock::now();
};

}  // namespace lotflow::cli
