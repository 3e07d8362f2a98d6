#pragma once
#include <span>
#include <string>
#include <vector>

namespace lotflow {

/// Where the launcher has put a rank.
struct Placement {
    std::string host;
    /// The processors that it may run on.
    std::vector<unsigned> cpus;
    /// The cores' time that its container allows; 0 without a limit.
    unsigned quota = 0;
};

[[nodiscard]] Placement own_placement();

/// For each rank a thread for each of its processors, and at least one. Ranks that share processors divide them, and
/// those of one host their quota.
[[nodiscard]] std::vector<unsigned> thread_shares(std::span<const Placement> ranks);

}  // namespace lotflow
