#pragma once
#include <string_view>

#include "lotflow/model/rules/rule.hpp"

namespace lotflow {

/// The score of a rule whose name is valid. It is empty for `fifo` and `sequence`, which need none.
[[nodiscard]] Score score_of(std::string_view rule);

}  // namespace lotflow
