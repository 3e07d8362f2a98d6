#pragma once
#include <cstdint>
#include <string>
#include <vector>

#include "cli/input/named_plan.hpp"
#include "model/scenario/objective.hpp"
#include "model/scenario/source.hpp"

namespace lotflow::cli {

/// The version of the JSON documents that lotflow writes.
inline constexpr std::uint64_t kResultFormat = 1;

struct SavedSolution {
    NamedPlan plan;
    /// The values of the searched settings.
    std::vector<Setting> settings;
};

/// What `optimize --json` wrote.
struct SavedFront {
    Position position;
    std::string text;
    /// The options of the search: each --set, and --seed.
    std::vector<std::string> settings;
    std::uint64_t seed = 1;
    std::uint64_t evaluations = 0;
    std::uint64_t results_revision = 1;
    std::vector<Objective> objectives;
    /// At least one.
    std::vector<SavedSolution> points;
    /// For each point, what a choice among them rests on. These have no plans.
    std::vector<Solution> scores;
    /// The index of the point that the search suggested.
    std::optional<std::size_t> compromise;
};

// These throw InputError.
[[nodiscard]] SavedFront read_front(const std::string& path);
[[nodiscard]] SavedFront parse_front(std::string contents, const Position& position);
void check_result_format(std::uint64_t format, const Position& file);

}  // namespace lotflow::cli
