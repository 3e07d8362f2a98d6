#pragma once
#include <filesystem>
#include <optional>

namespace lotflow {

/// How many cores' time the control groups of this process allow it, rounded up; nothing without a quota.
/// The system's files are looked for below `root`.
[[nodiscard]] std::optional<unsigned> cpu_quota(const std::filesystem::path& root = "/");

/// The threads to start if so many are asked for. 0 stands for the cores that this process may use, within its quota.
[[nodiscard]] unsigned threads_for(unsigned wanted);

}  // namespace lotflow
