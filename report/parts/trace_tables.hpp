#pragma once
#include <array>

#include "model/results/trace.hpp"
#include "model/scenario/scenario.hpp"
#include "report/table.hpp"

namespace lotflow::report {

inline constexpr auto kTraceTables =
    std::to_array<std::string_view>({"jobs", "operations", "recirculations", "reworks", "stops"});

/// In the order of kTraceTables. What had not happened when the run ended is an empty cell.
[[nodiscard]] std::vector<Table> trace_tables(const Scenario& scenario, const Trace& trace);

inline constexpr const char* kDispatchFile = "dispatch.csv";

/// Machine by machine, the batches in the order in which tools take them, with a row for each lot.
[[nodiscard]] Table dispatch_list(const Scenario& scenario, const Trace& trace);

}  // namespace lotflow::report
