#pragma once
#include <filesystem>
#include <vector>

#include "lotflow/optimizer/studies/design.hpp"
#include "lotflow/optimizer/studies/growing_file.hpp"

namespace lotflow {

/// The version of the journal, and so of a study's folder. It rises when old runs can no longer be mixed with new ones.
inline constexpr int kJournalFormat = 1;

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

private:
    GrowingFile file_;
    std::size_t count_ = 0;
};

}  // namespace lotflow
