#pragma once
#include <filesystem>

#include "model/io/text/text_file.hpp"
#include "optimizer/experiments/studies/study.hpp"

namespace lotflow {

/// The version of the study format that this build reads.
inline constexpr int kStudyFormat = 1;
inline constexpr std::int64_t kMostStudyRuns = 10'000'000;

/// Scenarios are found relative to `folder`, and not yet opened. Throws InputError with all that is wrong.
[[nodiscard]] Study read_study(const TextFile& file, const std::filesystem::path& folder);

}  // namespace lotflow
