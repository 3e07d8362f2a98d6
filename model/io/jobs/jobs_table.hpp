#pragma once
#include <optional>
#include <string>
#include <vector>

#include "model/io/jobs/columns.hpp"
#include "model/io/text/instants.hpp"

namespace lotflow {

/// Where in a file the jobs are.
struct JobsLayout {
    std::string sheet{};
    std::vector<jobs_table::ColumnName> columns{};
};

/// The jobs of a table, for a scenario whose time unit and routes are known. Faults go to `diagnostics`; there is no
/// result if the header is at fault. Throws InputError if the file is damaged, or passes a limit.
[[nodiscard]] std::optional<std::vector<Job>> read_jobs_table(const TableFile& file, const JobsLayout& layout,
                                                              const Scenario& scenario, const DateRules& dates,
                                                              Diagnostics& diagnostics);

}  // namespace lotflow
