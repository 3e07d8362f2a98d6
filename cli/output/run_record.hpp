#pragma once
#include <map>
#include <string>
#include <vector>

#include "cli/commands/commands.hpp"
#include "cli/output/files.hpp"
#include "model/scenario/scenario.hpp"

namespace lotflow::cli {

inline constexpr const char* kRecordFile = "run.json";

/// All that it takes to repeat a run. Its paths are relative to the run's folder.
struct RunRecord {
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
    /// The inputs, to be saved beside run.json.
    std::vector<FileText> copies{};

    void add_solution(std::string text);
    [[nodiscard]] std::string json() const;
};

// Without a folder, these spare the work and give an empty record.
[[nodiscard]] RunRecord record_of_scenario(const OutputOptions& output, std::uint64_t seed, const Scenario& scenario);
/// The files keep their places relative to each other, since factors may name any of them.
[[nodiscard]] RunRecord record_of_study(const OutputOptions& output, std::uint64_t seed, const FileText& study,
                                        const std::map<std::filesystem::path, std::string>& scenario_files);

}  // namespace lotflow::cli
