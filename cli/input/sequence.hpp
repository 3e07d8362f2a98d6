#pragma once
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "model/scenario/scenario.hpp"

namespace lotflow::cli {

/// Splits "L2, L1" at its commas and drops the blanks around each id. A backslash makes the next character plain.
[[nodiscard]] std::vector<std::string> split_ids(std::string_view list);

/// The jobs' indices. Throws InputError, at `position`, unless `ids` names each job once.
[[nodiscard]] std::vector<std::uint32_t> resolve_sequence(const Scenario& scenario, const std::vector<std::string>& ids,
                                                          const Position& position);

}  // namespace lotflow::cli
