#pragma once
#include <span>

#include "optimizer/experiments/studies/design.hpp"
#include "optimizer/experiments/studies/measures.hpp"
#include "report/table.hpp"

// The rows of a study's runs.csv.
namespace lotflow::report {

/// The columns, with no rows. Throws InputError if a factor has the name of another column.
[[nodiscard]] Table runs_table(const Design& design);

[[nodiscard]] std::vector<Cell> run_row(const Design& design, std::size_t run, std::span<const double> measures);

/// The same, from the measures of a finished study.
[[nodiscard]] std::vector<Cell> run_row(const Design& design, std::size_t run, std::span<const Measure> measures);

}  // namespace lotflow::report
