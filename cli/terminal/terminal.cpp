#include "cli/terminal/terminal.hpp"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <utility>

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

namespace lotflow::cli {
namespace {

std::mutex status_mutex;
std::size_t status_width = 0;

std::string_view environment(const char* name) {
    const char* const value = std::getenv(name);
    return value == nullptr ? "" : value;
}

void put_on_stderr(const std::string& text) { std::fwrite(text.data(), 1, text.size(), stderr); }

}  // namespace

bool has_terminal() {
    static const bool answer = isatty(STDERR_FILENO) != 0 && environment("TERM") != "dumb";
    return answer;
}

std::size_t terminal_width() {
    constexpr std::size_t kUsualWidth = 80;
    winsize size{};
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : kUsualWidth;
}

std::string in_colour(std::string_view text, Colour colour) {
    if (!has_terminal() || !environment("NO_COLOR").empty()) return std::string(text);
    return fmt::format("\x1b[{}m{}\x1b[0m", static_cast<int>(colour), text);
}

// Spaces do the erasing, so that NO_COLOR leaves no escape sequence at all.
void show_status(std::string_view line, std::size_t width) {
    const std::lock_guard lock(status_mutex);
    const std::size_t covered = std::min(std::exchange(status_width, width), terminal_width() - 1);
    put_on_stderr(fmt::format("\r{}{}", line, std::string(covered - std::min(covered, width), ' ')));
}

void write_to_terminal(std::string_view text) {
    const std::lock_guard lock(status_mutex);
    const std::size_t covered = std::exchange(status_width, 0);
    put_on_stderr(covered == 0 ? std::string(text) : fmt::format("\r{}\r{}", std::string(covered, ' '), text));
}

}  // namespace lotflow::cli
