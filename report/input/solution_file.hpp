#pragma once
#include <cstdint>
#include <string>

#include "model/scenario/source.hpp"
#include "optimizer/run/solutions/saved_front.hpp"
#include "report/calls.hpp"

// These throw InputError.
namespace lotflow::report {

/// Reads what `optimize --json` wrote.
[[nodiscard]] SavedFront read_front(const Input& file);
[[nodiscard]] SavedFront parse_front(std::string contents, const Position& position);
void check_result_format(std::uint64_t format, const Position& file);

}  // namespace lotflow::report
