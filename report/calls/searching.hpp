#pragma once
#include "model/fab/fab.hpp"
#include "optimizer/run/optimize.hpp"
#include "optimizer/run/steering/resumable_search.hpp"
#include "optimizer/run/steering/search_run.hpp"
#include "report/calls.hpp"
#include "report/monitor.hpp"

// What `optimize` and `compare` share.
namespace lotflow::report {

/// Runs the request's search, and tells the monitor of it. Throws InputError.
[[nodiscard]] SteeredSearch search_with(const SearchInput& input, const OptimizeRequest& request,
                                        const OptimizeOptions& options, const Monitor& monitor);

/// Warns if a choice between schedules rests on one replication of a random scenario.
void warn_of_one_draw(const Fab& fab, const Input& scenario, const Monitor& monitor);

}  // namespace lotflow::report
