#pragma once
#include <cstddef>
#include <vector>

#include "model/scenario/scenario.hpp"
#include "optimizer/problem/solution.hpp"
#include "optimizer/run/solutions/saved_front.hpp"

namespace lotflow {

/// An earlier front, made to fit today's scenario.
struct EarlierResult {
    /// They have no objectives, since those no longer hold.
    std::vector<Solution> solutions;
    /// Today's jobs that the front knows and does not know, and its jobs that are gone.
    std::size_t kept = 0;
    std::size_t added = 0;
    std::size_t removed = 0;
};

/// Jobs are matched by id and steps by name, and what no longer exists is dropped. A new job goes after as many of the
/// kept ones as are more urgent, and its operations keep pace with those of the kept job before it.
///
/// Throws InputError if the front has nothing to offer: none of today's jobs, and no settings.
[[nodiscard]] EarlierResult carry_over(const SavedFront& front, const Scenario& scenario);

}  // namespace lotflow
