#pragma once
#include <string>
#include <string_view>

#include "model/io/importers/two_stage.hpp"

// The parameters of the two-stage generator, as a study names them.
namespace lotflow {

/// Whether the name is a parameter that changes the jobs, so that its levels cannot share instances.
[[nodiscard]] bool shapes_instance(std::string_view name);

/// Sets a parameter that shapes the instance. Throws ValueError.
void set_parameter(TwoStageOptions& options, std::string_view name, std::string_view value);

/// The --set path of a parameter that leaves the jobs alone. Any other path stays as it is.
/// Throws ValueError for what looks like a misspelt parameter.
[[nodiscard]] std::string path_of_parameter(const std::string& name);

}  // namespace lotflow
