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
};

[[nodiscard]] Placement own_placement();

/// For each rank a thread for each of its processors, and at least one. Ranks that share processors divide them.
[[nodiscard]] std::vector<unsigned> thread_shares(std::span<const Placement> ranks);

}  // namespace lotflow
