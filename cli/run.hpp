#pragma once
#include "cli/arguments/command_line.hpp"
#include "optimizer/execution/cluster.hpp"

namespace lotflow::cli {

/// Makes the command's call, and prints what it says and gives. `cluster` may be null. Throws as the call does.
void run(const Command& command, Cluster* cluster);

}  // namespace lotflow::cli
