#pragma once
#include <string>
#include <string_view>

namespace lotflow::benchmarks {

[[nodiscard]] std::string shell_quoted(std::string_view text);

/// Runs an outside program whose last line is "FIGURE UNIT", and returns the figure.
[[nodiscard]] double reported_figure(const std::string& command, const std::string& unit);

}  // namespace lotflow::benchmarks
