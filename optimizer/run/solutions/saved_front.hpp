#pragma once
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "model/io/scenario_file.hpp"
#include "model/plan/named_plan.hpp"
#include "model/results/figures.hpp"
#include "model/scenario/objective.hpp"
#include "model/scenario/source.hpp"
#include "optimizer/problem/solution.hpp"

namespace lotflow {

struct SavedSolution {
    NamedPlan plan;
    /// The values of the searched settings.
    std::vector<Setting> settings;
};

/// What a solution file says: the result of a search, by names.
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

/// The index of the point to replay: the one that `pick` counts from 1, or else the compromise. Throws InputError.
[[nodiscard]] std::size_t chosen_point(const SavedFront& saved, std::optional<std::size_t> pick,
                                       const std::optional<std::string>& weights);

/// Such as "makespan was 3 and is now 6", for each objective that a replay of the point has changed.
[[nodiscard]] std::vector<std::string> changes_of(const SavedFront& saved, std::size_t point, const Record& objectives);

}  // namespace lotflow
