#pragma once
#include <string>

#include "model/scenario/scenario.hpp"
#include "optimizer/problem/variants.hpp"
#include "report/calls.hpp"
#include "report/monitor.hpp"

namespace lotflow::report {

/// The one batch policy that `option` names. Warns if no machine batches. Throws InputError.
[[nodiscard]] Choice parse_policy(const Scenario& scenario, const std::string& text, const std::string& option,
                                  const Monitor& monitor);

/// What the request's rules and policies choose. Throws InputError.
[[nodiscard]] Selection selection_of(const Scenario& scenario, const CompareRequest& request, const Monitor& monitor);

}  // namespace lotflow::report
