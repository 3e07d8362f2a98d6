#pragma once
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "model/io/tables/source_file.hpp"
#include "model/scenario/input_error.hpp"
#include "model/scenario/scenario.hpp"

namespace lotflow {

/// A change to a scenario's text before it is read, as in `--set machines.oven.batch.policy=full`.
struct Setting {
    std::string path;
    /// In YAML.
    std::string value;
};

/// A scenario's YAML, parsed once and read under any settings. A jobs file is read once too, when it is first
/// needed; open the scenario again to see a change. Copies are cheap, and threads may share one.
class ScenarioFile {
public:
    // A move is a copy, which leaves no ScenarioFile without its text.
    ScenarioFile(const ScenarioFile&) = default;
    ScenarioFile& operator=(const ScenarioFile&) = default;
    ~ScenarioFile() = default;

    /// Throws InputError if the file cannot be read or is not YAML.
    [[nodiscard]] static ScenarioFile open(const std::filesystem::path& path);
    /// `path` names the text in messages, and a jobs file is found relative to it.
    [[nodiscard]] static ScenarioFile from_text(std::string_view yaml, const std::filesystem::path& path = "scenario");
    /// Reads as the one whose sources these are, and never looks at the disk.
    [[nodiscard]] static ScenarioFile from_sources(const std::vector<SourceFile>& sources);

    /// Its own text first, and then the tables that have been read so far.
    [[nodiscard]] std::vector<SourceFile> sources() const;

    /// The validated scenario. Throws InputError with all that is wrong.
    [[nodiscard]] Scenario read(std::span<const Setting> settings = {},
                                std::vector<Diagnostic>* warnings = nullptr) const;

private:
    struct Contents;
    explicit ScenarioFile(std::shared_ptr<const Contents> contents);

    std::shared_ptr<const Contents> contents_;
};

}  // namespace lotflow
