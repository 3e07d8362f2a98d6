#pragma once
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

#include <catch2/catch.hpp>

#include "model/io/option_values.hpp"
#include "model/io/scenario_file.hpp"

namespace lotflow::testing {

inline const std::filesystem::path kTwoStageCase = LOTFLOW_SOURCE_DIR "/tests/cases/two-stage-60.yaml";

/// Messages call the text "s".
inline Scenario read_yaml(std::string_view yaml, const std::vector<std::string>& assignments = {}) {
    std::vector<Setting> settings;
    settings.reserve(assignments.size());
    for (const std::string& assignment : assignments) settings.push_back(parse_setting(assignment));
    return ScenarioFile::from_text(yaml, "s").read(settings);
}

/// The messages with which the action refuses its input.
template <class Action>
std::string refusal_of(Action action) {
    try {
        (void)action();
    } catch (const InputError& error) {
        return error.what();
    }
    return "accepted";
}

inline std::string errors_in(std::string_view yaml, const std::vector<std::string>& assignments = {}) {
    return refusal_of([&] { return read_yaml(yaml, assignments); });
}

inline std::string replace_all(std::string text, std::string_view from, std::string_view to) {
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
        text.replace(at, from.size(), to);
    }
    return text;
}

/// A folder for the files of one test.
class InputFolder {
public:
    InputFolder() {
        std::string pattern = std::filesystem::temp_directory_path() / "lotflow-é XXXXXX";
        REQUIRE(mkdtemp(pattern.data()) != nullptr);
        path_ = pattern;
    }
    InputFolder(const InputFolder&) = delete;
    InputFolder& operator=(const InputFolder&) = delete;
    ~InputFolder() { std::filesystem::remove_all(path_); }

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }

    [[nodiscard]] std::filesystem::path write(const std::string& name, std::string_view bytes) const {
        std::ofstream(path_ / name, std::ios::binary) << bytes;
        return path_ / name;
    }

private:
    std::filesystem::path path_;
};

}  // namespace lotflow::testing
