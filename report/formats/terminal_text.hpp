#pragma once
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

// UTF-8 text as a terminal shows it, whatever the user's locale.
namespace lotflow::report {

inline constexpr std::size_t kPageWidth = 100;

/// The text with control characters and stray bytes spelt out, as in \x1b, so that a terminal does not obey them.
[[nodiscard]] std::string printable(std::string_view text);

/// The columns that printable text takes: two for 炉, none for a combining accent.
[[nodiscard]] std::size_t display_width(std::string_view text);

/// Breaks printable text into at least one line of at most `width` columns, at spaces where it can.
[[nodiscard]] std::vector<std::string> wrap(std::string_view text, std::size_t width);

/// Any text as printable lines that fit the page, each with its line end.
[[nodiscard]] std::string paragraph(std::string_view text);

/// The text as one word of a shell command.
[[nodiscard]] std::string shell_word(const std::string& text);

/// The path in a form that no command takes for an option.
[[nodiscard]] std::string path_word(const std::string& path);

/// "1 job" or "2 jobs".
[[nodiscard]] std::string counted(std::size_t count, std::string_view noun);

}  // namespace lotflow::report
