#pragma once
#include <cstdint>
#include <string>
#include <vector>

#include "lotflow/model/scenario/objective.hpp"
#include "lotflow/model/scenario/source.hpp"

namespace lotflow::cli {

/// The version of the JSON documents that lotflow writes.
inline constexpr std::uint64_t kResultFormat = 1;

/// One point of a saved front, with the options of the search that found it.
struct SavedSolution {
    struct Value {
        Objective objective{};
        double value = 0;
    };

    Position position;
    std::vector<std::string> settings;
    std::uint64_t seed = 1;
    std::vector<std::string> ids;
    std::vector<Value> objectives;
};

/// Reads entry `pick`, from 1, of what `optimize --json` wrote. Throws InputError.
[[nodiscard]] SavedSolution read_solution(const std::string& path, std::size_t pick);

}  // namespace lotflow::cli
