#pragma once
#include <filesystem>

#include "model/scenario/diagnostics.hpp"
#include "model/scenario/scenario.hpp"

// One function for each format, listed in import.cpp. Each throws InputError.
namespace lotflow {

struct ImportTask {
    std::filesystem::path path;
    /// From 1.
    int instance;
    Diagnostics& diagnostics;
};

[[nodiscard]] Scenario import_orlib_wt(const ImportTask& task);
[[nodiscard]] Scenario import_taillard(const ImportTask& task);
[[nodiscard]] Scenario import_jsp(const ImportTask& task);
[[nodiscard]] Scenario import_fjsp(const ImportTask& task);
[[nodiscard]] Scenario import_cjs(const ImportTask& task);
[[nodiscard]] Scenario import_smt2020(const ImportTask& task);

}  // namespace lotflow
