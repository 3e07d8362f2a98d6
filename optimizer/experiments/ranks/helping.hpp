#pragma once
#include <string_view>

#include "optimizer/execution/network.hpp"
#include "optimizer/execution/service.hpp"

namespace lotflow {

/// This process's way to do the tasks of any Service of lotflow's. Throws if the description cannot be followed.
[[nodiscard]] Answerer prepare_service(std::string_view kind, std::string_view description);

/// The whole life of a rank other than 0. It prints nothing, and touches no file.
void help_rank_zero(Network& network);

}  // namespace lotflow
