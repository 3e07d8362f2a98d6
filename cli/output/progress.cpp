#include "lotflow/cli/output/progress.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>

#include <fmt/format.h>
#include <unistd.h>

#include "lotflow/cli/output/terminal_text.hpp"

namespace lotflow::cli {
namespace {

using namespace std::chrono_literals;

constexpr auto kRedrawInterval = 200ms;

std::string clock_text(double seconds) {
    const long long whole = std::llround(seconds);
    return fmt::format("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
}

double seconds_left(double seconds, std::uint64_t done, std::uint64_t to_do) {
    return seconds * static_cast<double>(to_do) / static_cast<double>(done);
}

void redraw(const std::string& line) { std::fputs(('\r' + line + "\x1b[K").c_str(), stderr); }

}  // namespace

Progress::Progress(std::size_t total)
    : done_before_(0), done_(0), total_(total), is_terminal_(isatty(STDERR_FILENO) != 0) {}

Progress::Progress(std::size_t done, std::size_t total) : Progress(total) {
    done_before_ = done_ = done;
    show();
}

Progress::~Progress() {
    if (is_terminal_ && has_shown_) std::fputc('\n', stderr);
}

void Progress::advance() {
    if (++done_ == total_ ? has_shown_ : Clock::now() - shown_ >= (is_terminal_ ? kRedrawInterval : 10s)) show();
}

void Progress::show() {
    has_shown_ = true;
    shown_ = Clock::now();
    std::string line = fmt::format("{} of {} runs done", done_, total_);
    if (done_ > done_before_) {
        const double seconds = std::chrono::duration<double>(shown_ - start_).count();
        const double left = seconds_left(seconds, done_ - done_before_, total_ - done_);
        line += " after " + clock_text(seconds);
        if (done_ < total_) line += ", about " + clock_text(left) + " to go";
    } else if (done_ > 0) {
        line += " earlier";
    }
    if (is_terminal_) return redraw(line);
    std::fputs((line + '\n').c_str(), stderr);
}

SearchProgress::SearchProgress(std::uint64_t done, std::optional<std::uint64_t> budget,
                               std::optional<double> time_limit)
    : done_before_(done), budget_(budget), time_limit_(time_limit), is_terminal_(isatty(STDERR_FILENO) != 0) {}

SearchProgress::~SearchProgress() {
    if (shown_at_ > 0) redraw("");
}

bool SearchProgress::is_due(double seconds) const {
    return is_terminal_ && std::chrono::duration<double>(seconds - shown_at_) >= kRedrawInterval;
}

void SearchProgress::show(double seconds, std::uint64_t done, std::size_t points) {
    shown_at_ = seconds;
    double left = time_limit_ ? std::max(0.0, *time_limit_ - seconds) : HUGE_VAL;
    if (budget_ && done > done_before_)
        left = std::min(left, seconds_left(seconds, done - done_before_, *budget_ - done));
    redraw(fmt::format("{}{} evaluations, {}, {}{}", done, budget_ ? fmt::format(" of {}", *budget_) : "",
                       counted(points, "point"), clock_text(seconds),
                       std::isfinite(left) ? ", about " + clock_text(left) + " to go" : ""));
}

}  // namespace lotflow::cli
