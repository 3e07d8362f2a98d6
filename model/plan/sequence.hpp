#pragma once
#include <cstdint>
#include <string>
#include <vector>

#include "model/scenario/scenario.hpp"

namespace lotflow {

/// The jobs' indices. Throws InputError, at `position`, unless `ids` names each job once.
[[nodiscard]] std::vector<std::uint32_t> resolve_sequence(const Scenario& scenario, const std::vector<std::string>& ids,
                                                          const Position& position);

}  // namespace lotflow
