#pragma once
#include <string>

#include "lotflow/model/simulation/mechanisms/dispatcher.hpp"

namespace lotflow {

/// Says who waits for whom in a fab where work remains and nothing can start.
[[nodiscard]] std::string describe_deadlock(const FabTables& fab, const Lots& lots, const Dispatcher& dispatcher,
                                            Time now);

}  // namespace lotflow
