#pragma once
#include <optional>
#include <vector>

#include "lotflow/model/readers/text/instants.hpp"
#include "lotflow/model/readers/text/text_file.hpp"
#include "lotflow/model/scenario/diagnostics.hpp"
#include "lotflow/model/scenario/scenario.hpp"

namespace lotflow {

/// The jobs of a table, for a scenario whose time unit and routes are known. Faults go to `diagnostics`; there is no
/// result if the header is at fault. Throws InputError if the file is no table, or passes a limit.
[[nodiscard]] std::optional<std::vector<Job>> read_jobs_csv(const TextFile& file, const Scenario& scenario,
                                                            const DateRules& dates, Diagnostics& diagnostics);

}  // namespace lotflow
