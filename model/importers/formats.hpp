#pragma once
#include <filesystem>

#include "lotflow/model/scenario/scenario.hpp"

// One function for each format, listed in import.cpp. Instances count from 1. Each throws InputError.
namespace lotflow {

[[nodiscard]] Scenario import_orlib_wt(const std::filesystem::path& path, int instance);
[[nodiscard]] Scenario import_taillard(const std::filesystem::path& path, int instance);
[[nodiscard]] Scenario import_jsp(const std::filesystem::path& path, int instance);
[[nodiscard]] Scenario import_fjsp(const std::filesystem::path& path, int instance);
[[nodiscard]] Scenario import_smt2020(const std::filesystem::path& path, int instance);

}  // namespace lotflow
