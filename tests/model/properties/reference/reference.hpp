#pragma once
#include "model/results/trace.hpp"
#include "tests/model/properties/cases/case.hpp"

namespace lotflow::properties {

/// The case without the rules and policies that the reference does not have.
[[nodiscard]] Case within_reference(Case input);

/// The run as docs/semantics.md words it, with no calendar and no queues: it scans everything at every instant.
[[nodiscard]] Trace reference_trace(const Case& input);

}  // namespace lotflow::properties
