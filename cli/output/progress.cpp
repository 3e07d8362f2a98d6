#include "cli/output/progress.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "cli/output/terminal.hpp"
#include "cli/output/terminal_text.hpp"

namespace lotflow::cli {
namespace {

constexpr double kRedrawSeconds = 0.2;
constexpr std::size_t kBarCells = 20;

std::string time_left(double seconds) {
    constexpr double kDay = 86'400;
    if (!std::isfinite(seconds)) return "";
    if (seconds > 3 * kDay) return fmt::format("{:.0f} days left, ", seconds / kDay);
    const long long whole = std::llround(std::max(seconds, 0.0));
    return fmt::format("{}:{:02}:{:02} left, ", whole / 3600, whole / 60 % 60, whole % 60);
}

double at_same_pace(double seconds, double done, double to_do) { return done > 0 ? seconds * to_do / done : HUGE_VAL; }

}  // namespace

ProgressBar::~ProgressBar() {
    if (shown_at_ > 0) write_to_terminal("");
}

double ProgressBar::seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

bool ProgressBar::is_due() const { return has_terminal() && seconds() - shown_at_ >= kRedrawSeconds; }

void ProgressBar::show(double share_done, double seconds_left, const std::string& detail) {
    shown_at_ = seconds();
    const double share = std::clamp(share_done, 0.0, 1.0);
    // A line that reaches the last column wraps, and then cannot be redrawn.
    const std::size_t room = std::min(terminal_width(), kPageWidth) - 1;
    const std::size_t cells = std::min(kBarCells, room / 4);
    const auto filled = static_cast<std::size_t>(share * static_cast<double>(cells));
    std::string rest = fmt::format("{} {:3}%, {}{}", std::string(cells - filled, '-'), static_cast<int>(100 * share),
                                   time_left(seconds_left), detail);
    rest.resize(std::min(rest.size(), room - filled));
    show_status(in_colour(std::string(filled, '#'), Colour::cyan) + rest, filled + rest.size());
}

Progress::Progress(const char* pieces, std::size_t total, std::size_t done)
    : pieces_(pieces), total_(total), done_before_(static_cast<double>(done)), done_(done_before_) {}

void Progress::advance(double amount) {
    if (!has_terminal()) return;
    const std::lock_guard lock(mutex_);
    done_ += amount;
    if (!bar_.is_due()) return;
    const auto total = static_cast<double>(total_);
    bar_.show(done_ / total, at_same_pace(bar_.seconds(), done_ - done_before_, total - done_),
              fmt::format("{} of {} {}", static_cast<std::size_t>(done_), total_, pieces_));
}

void SearchProgress::show(double seconds, std::uint64_t done, std::size_t points) {
    double share = time_limit_ ? seconds / *time_limit_ : 0;
    double left = time_limit_ ? *time_limit_ - seconds : HUGE_VAL;
    if (budget_) {
        share = std::max(share, static_cast<double>(done) / static_cast<double>(*budget_));
        left = std::min(left, at_same_pace(bar_.seconds(), static_cast<double>(done - done_before_),
                                           static_cast<double>(*budget_ - done)));
    }
    bar_.show(share, left,
              fmt::format("{}{} evaluations, {}", done, budget_ ? fmt::format(" of {}", *budget_) : "",
                          counted(points, "point")));
}

}  // namespace lotflow::cli
