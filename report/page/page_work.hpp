#pragma once
#include <cstdint>
#include <span>

#include "model/results/figures.hpp"
#include "optimizer/problem/variants.hpp"

// What the runs of a page cost, in operations, of which one counts for more where a rule must go through a long queue.
// Work is counted and not timed, so that one seed gives one page.
namespace lotflow::report {

/// Of all replications.
[[nodiscard]] double replay_work(const Scenario& scenario, const Results& results);

/// Whether all variants can be run within `most` work. `known` is from any schedule of the fab. Its queues say nothing
/// of theirs, since a poor rule may overload a fab that keeps up under a good one.
[[nodiscard]] bool are_cheap_to_run(const Fab& fab, std::span<const Variant> variants, const Results& known,
                                    std::uint64_t seed, double most);

}  // namespace lotflow::report
