#include "cli/terminal/progress_bar.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

#include <fmt/format.h>

#include "cli/terminal/terminal.hpp"
#include "report/formats/terminal_text.hpp"

namespace lotflow::cli {
namespace {

constexpr std::size_t kBarCells = 20;

std::string time_left(double seconds) {
    constexpr double kDay = 86'400;
    if (!std::isfinite(seconds)) return "";
    if (seconds > 3 * kDay) return fmt::format("{:.0f} days left, ", seconds / kDay);
    const long long whole = std::llround(seconds);
    return fmt::format("{}:{:02}:{:02} left, ", whole / 3600, whole / 60 % 60, whole % 60);
}

}  // namespace

void show_progress(const report::Progress& progress) {
    if (progress.is_last) return write_to_terminal("");
    // A line that reaches the last column wraps, and then cannot be redrawn.
    const std::size_t room = std::min(terminal_width(), report::kPageWidth) - 1;
    const std::size_t cells = std::min(kBarCells, room / 4);
    const auto filled = static_cast<std::size_t>(progress.share * static_cast<double>(cells));
    std::string rest =
        fmt::format("{} {:3}%, {}{}", std::string(cells - filled, '-'), static_cast<int>(100 * progress.share),
                    time_left(progress.seconds_left), progress.text);
    rest.resize(std::min(rest.size(), room - filled));
    show_status(in_colour(std::string(filled, '#'), Colour::cyan) + rest, filled + rest.size());
}

}  // namespace lotflow::cli
