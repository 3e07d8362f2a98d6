#pragma once
#include <string>
#include <string_view>
#include <vector>

#include "model/io/scenario_file.hpp"

// Parts of a scenario as a command line gives them.
namespace lotflow {

/// Splits "PATH=VALUE". Throws InputError.
[[nodiscard]] Setting parse_setting(std::string_view assignment);

/// Rules or policies as a scenario writes them, with the brackets of a list optional: "hot_first, {atc: {k: 3}}".
/// Messages call the text `option`. Throws InputError for a wrong form; the names are checked with the scenario.
[[nodiscard]] std::vector<Choice> parse_choices(std::string_view text, const std::string& option);

}  // namespace lotflow
