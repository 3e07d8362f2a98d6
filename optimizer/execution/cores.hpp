#pragma once
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "optimizer/execution/serialiser.hpp"

namespace lotflow {

/// Where a process runs.
struct Placement {
    std::string host;
    /// The processors that it may run on.
    std::vector<unsigned> cpus;
    /// The cores' time that its container allows; 0 without a limit.
    unsigned quota = 0;

    void transfer(Serialiser& state) { state(host, cpus, quota); }
};

[[nodiscard]] Placement own_placement();

/// How many cores' time the control groups of this process allow it, rounded up; nothing without a quota.
/// The system's files are looked for below `root`.
[[nodiscard]] std::optional<unsigned> cpu_quota(const std::filesystem::path& root = "/");

/// For each rank a thread for each of its processors, and at least one. Ranks that share processors divide them, and
/// those of one host their quota.
[[nodiscard]] std::vector<unsigned> thread_shares(std::span<const Placement> ranks);

/// The threads to start if so many are asked for. 0 stands for the share of a lone process.
[[nodiscard]] unsigned threads_for(unsigned wanted);

}  // namespace lotflow
