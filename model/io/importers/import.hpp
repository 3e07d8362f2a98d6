#pragma once
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/scenario/diagnostics.hpp"
#include "model/scenario/scenario.hpp"

namespace lotflow {

/// The names that import_scenario accepts.
[[nodiscard]] std::vector<std::string> import_formats();

/// A benchmark instance as a validated scenario with the benchmark's own objective. `instance` counts from 1, and is
/// the first by default. Throws InputError.
[[nodiscard]] Scenario import_scenario(std::string_view format, const std::filesystem::path& path,
                                       std::optional<int> instance = std::nullopt,
                                       std::vector<Diagnostic>* warnings = nullptr);

}  // namespace lotflow
