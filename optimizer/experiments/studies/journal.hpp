#pragma once
#include <filesystem>
#include <vector>

#include "model/io/text/growing_file.hpp"
#include "optimizer/experiments/studies/design.hpp"

namespace lotflow {

/// The version of the journal, and so of a study's folder. It rises only if older versions could not read it.
inline constexpr int kJournalFormat = 1;

inline constexpr const char* kJournalFile = "journal.txt";
inline constexpr const char* kStudyIsRunning =
    "another lotflow is running a study in this folder; wait for it, or choose another";

/// The record of a study's finished runs, from which all its other files follow.
///
/// After a header, each line is the next run: its number, its violation, its values and a checksum. A run counts once
/// its line is whole, so no interruption can lose or double one.
class Journal {
public:
    /// Opens or starts the journal, holds it against other processes, and puts the runs so far into `results`.
    /// Throws InputError if it is in use, damaged, newer, or of another study.
    Journal(const std::filesystem::path& path, const Design& design, std::vector<RunResult>& results);

    /// Records the next run. Throws std::system_error.
    void append(const RunResult& result);
    void sync() const { file_.sync(); }

    /// Whether it was begun by a version of lotflow whose searches differ from this one's.
    [[nodiscard]] bool is_of_other_search() const { return is_of_other_search_; }

    /// Whether it was begun before a correction that bears on this study.
    [[nodiscard]] bool is_of_other_results() const { return is_of_other_results_; }

private:
    GrowingFile file_;
    std::size_t count_ = 0;
    bool is_of_other_search_ = false;
    bool is_of_other_results_ = false;
};

}  // namespace lotflow
