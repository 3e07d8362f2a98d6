#pragma once
#include "cli/input/named_plan.hpp"
#include "model/fab/fab.hpp"

namespace lotflow::cli {

/// The sequence, operations and choices by index. Throws InputError, at `file`, unless the plan fits the fab.
[[nodiscard]] Solution resolve_plan(const Fab& fab, const NamedPlan& plan, const Position& file);

}  // namespace lotflow::cli
