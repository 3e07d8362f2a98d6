#include "lotflow/cli/output/progress.hpp"

#include <cmath>
#include <cstdio>

#include <fmt/format.h>
#include <unistd.h>

namespace lotflow::cli {
namespace {

using namespace std::chrono_literals;

std::string clock_text(double seconds) {
    const long long whole = std::llround(seconds);
    return fmt::format("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
}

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
    if (++done_ == total_ ? has_shown_ : Clock::now() - shown_ >= (is_terminal_ ? 200ms : 10s)) show();
}

void Progress::show() {
    has_shown_ = true;
    shown_ = Clock::now();
    std::string line = fmt::format("{} of {} runs done", done_, total_);
    if (done_ > done_before_) {
        const double seconds = std::chrono::duration<double>(shown_ - start_).count();
        const double left = seconds * static_cast<double>(total_ - done_) / static_cast<double>(done_ - done_before_);
        line += " after " + clock_text(seconds);
        if (done_ < total_) line += ", about " + clock_text(left) + " to go";
    } else if (done_ > 0) {
        line += " earlier";
    }
    std::fputs((is_terminal_ ? '\r' + line + "\x1b[K" : line + '\n').c_str(), stderr);
}

}  // namespace lotflow::cli
