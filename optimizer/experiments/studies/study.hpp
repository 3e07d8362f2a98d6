#pragma once
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "model/scenario/source.hpp"

// A study is plain data. docs/experiments.md describes its file.
namespace lotflow {

struct Level {
    /// What results call it.
    std::string label{};
    /// In YAML.
    std::string value{};
    Position position{};
};

struct Factor {
    std::string name{};
    /// A path as for --set, or a parameter of the generator.
    std::string path{};
    /// The first is the one that the others are compared with.
    std::vector<Level> levels{};
};

enum class StudyAction : std::uint8_t { optimize, simulate };

struct Study {
    std::string name{};
    /// Each is one instance. With none, the two-stage generator makes the instances.
    std::vector<std::filesystem::path> scenarios{};
    /// What is the same in all cells, as factors of one level.
    std::vector<Factor> constants{};
    std::vector<Factor> factors{};
    /// For each combination of the factors that shape an instance.
    std::size_t instances = 1;
    /// For each instance and cell.
    std::size_t runs = 1;
    std::uint64_t seed = 1;
    StudyAction action = StudyAction::optimize;
    /// The factor by whose levels the summary splits every other.
    std::optional<std::size_t> split_by{};
    Source source{};

    [[nodiscard]] bool is_generated() const { return scenarios.empty(); }
};

/// What is kept of one run.
struct RunResult {
    /// The objectives of each point of the front, one point after the other. A simulation gives one point,
    /// and in a study of long runs their measures after it.
    std::vector<double> values{};
    /// The jobs that each point scraps, unless `scrapped` is an objective.
    double violation = 0;

    bool operator==(const RunResult&) const = default;
};

}  // namespace lotflow
