#pragma once
#include <cstdint>
#include <exception>
#include <functional>
#include <optional>

#include "engine/time.hpp"
#include "model/scenario/scenario.hpp"
#include "optimizer/execution/stop.hpp"
#include "optimizer/run/optimize.hpp"
#include "optimizer/run/steering/resumable_search.hpp"
#include "optimizer/run/steering/search_log.hpp"

namespace lotflow {

/// Where the time limit or a stop ended a search.
struct EarlyEnd {
    std::uint64_t evaluations = 0;
    bool is_interrupt = false;
};

/// What may end a search before its budget does, and who follows it.
struct Steering {
    std::optional<Time> time_limit{};
    /// To repeat a search: it ends here, whatever the clock says.
    std::optional<EarlyEnd> early_end{};
    std::optional<CheckpointFile> checkpoint{};
    StopCheck should_stop = [] { return false; };
    /// Before the first step and between steps, with the seconds that count towards the time limit.
    std::function<void(const Optimizer&, double seconds)> on_step{};
};

struct SteeredSearch {
    Optimization found{};
    SearchLog log{};
    std::optional<EarlyEnd> early_end{};
    /// Why the last checkpoint could not be written. It is no reason to lose the result as well.
    std::exception_ptr checkpoint_failure{};
};

/// The evaluations that a search may take; nothing if only a time limit ends it.
[[nodiscard]] std::optional<std::uint64_t> budget_of(const Scenario& scenario);

/// Drives a search until its budget is spent, its time is up or it is stopped. It always takes one step. It goes on
/// from the checkpoint, and keeps that up to date. Throws InputError.
[[nodiscard]] SteeredSearch run_search(const SearchInput& input, const OptimizeOptions& options,
                                       const Steering& steering);

}  // namespace lotflow
