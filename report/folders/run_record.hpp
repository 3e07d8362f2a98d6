#pragma once
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "model/fab/fab.hpp"
#include "optimizer/experiments/studies/design.hpp"
#include "optimizer/run/steering/search_run.hpp"
#include "report/calls.hpp"
#include "report/disk/files.hpp"

namespace lotflow::report {

inline constexpr const char* kRecordFile = "run.json";
inline constexpr const char* kPageFile = "report.html";

/// All that it takes to repeat a run. Its paths are relative to the run's folder.
struct RunRecord {
    struct Copy {
        FileText file;
        /// For a study, which may be resumed from its own copies: the file that this is a copy of.
        std::filesystem::path original{};
    };

    std::string version{};
    std::vector<std::string> command{};
    std::uint64_t seed = 0;
    /// The resolved scenario, or the copy of the study.
    std::string input{};
    /// The copy of --solution or --start-from.
    std::optional<std::string> solution{};
    std::optional<EarlyEnd> early_end{};
    /// Of a study.
    std::optional<std::string> fingerprint{};
    /// The results. Other files in the folder are not of this run.
    std::vector<std::string> files{};

    // The rest is not in run.json.
    /// The inputs, to be saved beside it.
    std::vector<Copy> copies{};
    /// Its scenario is saved as `input`. That text is made only for a folder, since it may be long.
    std::optional<Fab> resolved{};
    /// The files that the run read, which no result may replace.
    Paths sources{};

    void add_solution(const Input& file, std::string text);
    [[nodiscard]] std::string json() const;
};

// `files` names the results, but for the page.

[[nodiscard]] RunRecord record_of_scenario(std::vector<std::string> command, std::uint64_t seed, const Input& source,
                                           const Fab& fab, std::vector<std::string> files);

/// The files that the study names keep their places relative to each other, since factors may name any of them.
[[nodiscard]] RunRecord record_of_study(std::vector<std::string> command, const Input& source, const std::string& text,
                                        const Design& design, std::vector<std::string> files);

[[nodiscard]] std::string fingerprint_of(const Design& design);

/// Reads a run.json. Throws InputError.
[[nodiscard]] RunRecord read_record(const std::filesystem::path& file);

}  // namespace lotflow::report
