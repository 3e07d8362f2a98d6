#pragma once
#include "cli/commands/commands.hpp"

namespace lotflow::cli {

/// Throws InputError for bad usage.
[[nodiscard]] Command parse_command_line(int argc, const char* const* argv);

/// Such as "0.1.0".
[[nodiscard]] std::string version();

}  // namespace lotflow::cli
