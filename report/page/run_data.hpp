#pragma once
#include "model/fab/fab.hpp"
#include "model/results/figures.hpp"
#include "model/results/trace.hpp"
#include "report/page/page.hpp"

// What a page shows of a fab and its runs. Each function gives an index into the page's pool.
namespace lotflow::report {

/// The machines, moves, loops and timers.
[[nodiscard]] std::size_t pool_layout(Page& page, const Fab& fab);

/// The figures of some records of one shape, rounded to six digits.
[[nodiscard]] std::size_t pool_records(Page& page, std::span<const Record> records);

/// A trace, packed. Of a very long one, only the beginning.
[[nodiscard]] std::size_t pool_schedule(Page& page, const Trace& trace);

/// All of the above. `trace` may be null.
[[nodiscard]] std::size_t pool_run(Page& page, const Scenario& scenario, std::size_t layout, const Results& results,
                                   const Trace* trace);

}  // namespace lotflow::report
