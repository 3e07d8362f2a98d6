#pragma once
#include <cstddef>
#include <span>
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

/// Splits a list of such values at the commas that stand outside all brackets.
[[nodiscard]] std::vector<std::string> split_choices(std::string_view list);

/// Splits "L2, L1" at its commas and drops the blanks around each id. A backslash makes the next character plain.
[[nodiscard]] std::vector<std::string> split_ids(std::string_view list);
/// The other way. It is never an empty text, which no option takes.
[[nodiscard]] std::string join_ids(std::span<const std::string> ids);

/// The index of `name`. Throws InputError with the nearest valid name.
std::size_t find_name(const Position& position, std::string_view kind, const std::string& name,
                      std::span<const std::string> valid);

}  // namespace lotflow
