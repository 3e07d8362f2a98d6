#pragma once
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

// What standard error can do if a person is watching it. Any thread may call these.
namespace lotflow::cli {

/// Whether standard error is a terminal that can redraw a line.
[[nodiscard]] bool has_terminal();
[[nodiscard]] std::size_t terminal_width();

enum class Colour : std::uint8_t { red = 31, yellow = 33, cyan = 36 };

/// The text unchanged without a terminal, or if NO_COLOR is set.
[[nodiscard]] std::string in_colour(std::string_view text, Colour colour);

/// Shows a line of `width` columns in place of the one that was shown last.
void show_status(std::string_view line, std::size_t width);
/// Writes lasting text, which takes the place of any status.
void write_to_terminal(std::string_view text);

}  // namespace lotflow::cli
