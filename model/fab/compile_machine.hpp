#pragma once
#include "model/fab/tables.hpp"

namespace lotflow {

/// The row of a valid machine, with its rules and policy made. Its tools and lanes are still to be numbered.
[[nodiscard]] MachineRow compile_machine(const Machine& machine);

}  // namespace lotflow
