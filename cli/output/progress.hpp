#pragma once
#include <chrono>
#include <cstddef>

namespace lotflow::cli {

/// Counts runs on standard error: one line that keeps changing on a terminal, and a line now and then in a log.
class Progress {
public:
    Progress(std::size_t done, std::size_t total);
    /// The same, but silent about work that is soon over.
    explicit Progress(std::size_t total);
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    ~Progress();

    void advance();

private:
    using Clock = std::chrono::steady_clock;

    void show();

    std::size_t done_before_;
    std::size_t done_;
    std::size_t total_;
    bool is_terminal_;
    bool has_shown_ = false;
    Clock::time_point start_ = Clock::now();
    Clock::time_point shown_ = start_;
};

}  // namespace lotflow::cli
