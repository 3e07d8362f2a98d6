#pragma once
#include <memory>

#include "lotflow/optimizer/cluster/network.hpp"

namespace lotflow::cli {

/// The other processes that a launcher such as mpirun or srun has started with this one. Null if there are none, which
/// takes only a look at the environment. Throws std::runtime_error if there are some and they cannot be reached.
[[nodiscard]] std::unique_ptr<Network> join_launch();

}  // namespace lotflow::cli
