#pragma once
#include "cli/output/run_record.hpp"

namespace lotflow::cli {

/// Reads a run.json, without its `files` and `copies`. Throws InputError.
[[nodiscard]] RunRecord read_record(const std::filesystem::path& file);

}  // namespace lotflow::cli
