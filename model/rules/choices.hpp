#pragma once
#include <vector>

#include "model/rules/rule.hpp"
#include "model/scenario/diagnostics.hpp"
#include "model/scenario/scenario.hpp"

// What a scenario says of its rules and policies, held against the catalogue.
namespace lotflow {

/// The declared parameters, with the values of the choice.
[[nodiscard]] Parameters parameters_of(const Choice& choice, const std::vector<ParameterType>& declared);

/// Reports what is wrong with a machine's `dispatch` and `batch.policy`: names, parameters and combinations.
void validate_choices(const Machine& machine, Diagnostics& diagnostics);

}  // namespace lotflow
